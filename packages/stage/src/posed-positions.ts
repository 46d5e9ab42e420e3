import type { GeometryData } from '@ashlar/core';
import { mat4d } from 'wgpu-matrix';

/** Where a geometry stands and how it is deformed. Matrices are column-major. */
export interface Pose {
  /** To the world. A skin overrules it. */
  readonly matrix: Float64Array;
  readonly morphWeights?: readonly number[];
  readonly skin?: {
    /** From each joint to the world. */
    readonly joints: readonly Float64Array[];
    readonly inverseBindMatrices: Float32Array | Float64Array;
  };
}

/** The world positions that the renderer gives a deformed geometry's vertices. Undefined if nothing deforms it. */
export function posedPositions(geometry: GeometryData, pose: Pose): Float64Array | undefined {
  const { joints, weights, morphTargets = [] } = geometry;
  const { matrix, morphWeights = [], skin } = pose;
  const morphs = morphTargets.flatMap(({ positions: offsets }, target) =>
    offsets && morphWeights[target] ? [{ offsets, weight: morphWeights[target] }] : [],
  );
  const skinned = skin && joints && weights;
  if (morphs.length === 0 && !skinned) return undefined;

  const morphed = Float64Array.from(geometry.positions);
  for (const { offsets, weight } of morphs) for (let i = 0; i < morphed.length; i++) morphed[i] += weight * offsets[i];

  const posed = new Float64Array(morphed.length);
  const add = (vertex: number, by: Float64Array, share: number): void => {
    const at = 3 * vertex;
    for (let row = 0; row < 3; row++) {
      const turned = by[row] * morphed[at] + by[4 + row] * morphed[at + 1] + by[8 + row] * morphed[at + 2];
      posed[at + row] += share * (turned + by[12 + row]);
    }
  };
  if (!skinned) {
    for (let vertex = 0; vertex < posed.length / 3; vertex++) add(vertex, matrix, 1);
    return posed;
  }

  const matrices = skin.joints.map((joint, i) =>
    mat4d.multiply(joint, skin.inverseBindMatrices.subarray(16 * i, 16 * i + 16)),
  );
  for (let first = 0; first < weights.length; first += 4) {
    const total = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    for (let slot = first; slot < first + 4; slot++) {
      // A vertex with no weight follows its first joint. One that the skin lacks is the renderer's to report.
      const share = total > 0 ? weights[slot] / total : Number(slot === first);
      if (share !== 0) add(first / 4, matrices[joints[slot]] ?? matrix, share);
    }
  }
  return posed;
}

import type { GeometryData } from '@ashlar/core';
import { grouped } from '../wording.ts';
import { badFile } from './bad-file.ts';
import { normalizeVectors } from './floats.ts';

/** Four joints and four weights a vertex. */
export interface Influences {
  readonly joints: Float32Array;
  readonly weights: Float32Array;
}

/** Linear blend skinning. Weights are scaled to add up to 1, and a vertex with none follows its first joint. */
export function skinned(
  geometry: GeometryData,
  influences: readonly Influences[],
  matrices: readonly Float64Array[],
  subject: string,
): GeometryData {
  const positions = geometry.positions.slice();
  const normals = geometry.normals?.slice();
  const tangents = geometry.tangents?.slice();
  const blend = new Float64Array(16);
  const add = (joint: number, weight: number): void => {
    const matrix = matrices[joint];
    if (!matrix)
      throw badFile(`${subject} uses joint ${grouped(joint)}, past the ${grouped(matrices.length)} of its skin`);
    for (let i = 0; i < 16; i++) blend[i] += weight * matrix[i];
  };
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    blend.fill(0);
    let total = 0;
    for (const { joints, weights } of influences) {
      for (let i = 4 * vertex; i < 4 * vertex + 4; i++) {
        if (!(weights[i] > 0)) continue;
        add(joints[i], weights[i]);
        total += weights[i];
      }
    }
    if (total === 0) add(influences[0].joints[4 * vertex], 1);
    else for (let i = 0; i < 16; i++) blend[i] /= total;
    transform(positions, 3 * vertex, blend, 1);
    if (normals) transform(normals, 3 * vertex, blend, 0);
    if (tangents) transform(tangents, 4 * vertex, blend, 0);
  }
  if (normals) normalizeVectors(normals, 3);
  if (tangents) normalizeVectors(tangents, 4);
  return { ...geometry, positions, ...(normals && { normals }), ...(tangents && { tangents }) };
}

/** `w` is 1 for a point and 0 for a direction. */
function transform(values: Float32Array, start: number, matrix: Float64Array, w: number): void {
  const x = values[start];
  const y = values[start + 1];
  const z = values[start + 2];
  for (let row = 0; row < 3; row++) {
    values[start + row] = matrix[row] * x + matrix[4 + row] * y + matrix[8 + row] * z + matrix[12 + row] * w;
  }
}

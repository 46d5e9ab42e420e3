import type { GeometryData } from '@ashlar/core';
import { badGltf } from '../errors.ts';

/** JOINTS_n and WEIGHTS_n: four of each a vertex. */
export interface InfluenceSet {
  readonly joints: Float32Array;
  readonly weights: Float32Array;
}

const LAST_JOINT = 0xffff;
/** The share of a vertex's weight that can go unnoticed. */
const NEGLIGIBLE = 0.01;

/** The four strongest joints of each vertex, with weights that sum to 1. A vertex with none follows its first joint. */
export function strongestInfluences(
  sets: readonly InfluenceSet[],
  subject: string,
  warnings: Set<string>,
): Pick<GeometryData, 'joints' | 'weights'> {
  const joints = new Uint16Array(sets[0].joints.length);
  const weights = new Float32Array(joints.length);
  const keep = (slot: number, joint: number, weight: number): void => {
    if ((joint & LAST_JOINT) !== joint) throw badGltf(`${subject} uses joint ${joint}; expected 0 to ${LAST_JOINT}`);
    joints[slot] = joint;
    weights[slot] = weight;
  };
  for (let first = 0; first < joints.length; first += 4) {
    let given = 0;
    for (const set of sets) {
      for (let i = first; i < first + 4; i++) {
        const weight = set.weights[i];
        if (!(weight > 0 && Number.isFinite(weight))) continue;
        given += weight;
        let weakest = first;
        for (let slot = first + 1; slot < first + 4; slot++) if (weights[slot] < weights[weakest]) weakest = slot;
        if (weight > weights[weakest]) keep(weakest, set.joints[i], weight);
      }
    }
    if (given === 0) keep(first, sets[0].joints[first], 1);
    const kept = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    if (kept < (1 - NEGLIGIBLE) * given) warnings.add('Vertices with more than four joints follow the four strongest.');
    for (let slot = first; slot < first + 4; slot++) weights[slot] /= kept;
  }
  return { joints, weights };
}

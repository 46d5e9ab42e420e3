import type { Geometry } from '@ashlar/mesh';
import { clustersOf } from '@ashlar/mesh/internal';
import { InfluenceLayout, structWords } from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import type { Lease } from '../gpu/lease.ts';

/** What all deformed meshes of one geometry share. Each but `jointCount` is an address, or 0. */
export interface DeformInputs {
  readonly vertexNumbers: number;
  readonly influences: number;
  /** One more than the highest joint that has any weight. */
  readonly jointCount: number;
  readonly morphs: readonly Readonly<Record<'positions' | 'normals' | 'tangents', number>>[];
}

export function uploadDeformInputs(heap: Heap, geometry: Geometry, lease: Lease): DeformInputs {
  const store = (floats: Float32Array | undefined): number =>
    floats ? heap.store(new Uint32Array(floats.buffer, floats.byteOffset, floats.length), lease) : 0;
  const { words, jointCount } = influenceWords(geometry);
  return {
    vertexNumbers: heap.store(clustersOf(geometry).vertices, lease),
    influences: heap.store(words, lease),
    jointCount,
    morphs: geometry.morphTargets.map(({ positions, normals, tangents }) => ({
      positions: store(positions),
      normals: store(normals),
      tangents: store(tangents),
    })),
  };
}

/** Weights are made to sum to 1. A vertex with none follows its first joint. */
function influenceWords({ joints, weights, vertexCount }: Geometry): { words: Uint32Array; jointCount: number } {
  if (!joints || !weights) return { words: new Uint32Array(), jointCount: 0 };
  const words = new Uint32Array(vertexCount * InfluenceLayout.words);
  let jointCount = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const given = [...weights.subarray(4 * vertex, 4 * vertex + 4)];
    const total = given.reduce((sum, weight) => sum + weight);
    const shares = total > 0 ? given.map((weight) => weight / total) : [1, 0, 0, 0];
    const used = shares.map((share, slot) => (share === 0 ? 0 : joints[4 * vertex + slot]));
    jointCount = Math.max(jointCount, Math.max(...used) + 1);
    structWords(InfluenceLayout, { joints: used, weights: shares }, words, vertex * InfluenceLayout.words);
  }
  return { words, jointCount };
}

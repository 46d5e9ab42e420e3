import type { Bounds } from '@ashlar/core';
import { toTriple } from '@ashlar/core/internal';
import { CLUSTER_FLOATS, clustersBox, type QuadSection } from '@ashlar/mesh/internal';
import { ClusterLayout, QUAD_WORDS, SphereLayout, structWords } from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import type { Lease } from '../gpu/lease.ts';
import type { ResidentClusters } from './geometry.ts';
import { packInsets, sphereAround } from './spheres.ts';

/** The clusters of a section that share a layer. */
export interface ResidentLayer extends ResidentClusters {
  readonly layer: number;
  readonly sphere: readonly number[];
  /** From the section's origin, to whole blocks. */
  readonly box: Bounds;
  readonly triangleCount: number;
  /** Each cluster's first quad. */
  readonly firstQuads: readonly number[];
}

/** Stores a section's placed quads and its Cluster records. */
export function uploadSection(heap: Heap, { quads, clusters }: QuadSection, lease: Lease): ResidentLayer[] {
  const placed = heap.storeBulk(quads, lease);
  const count = clusters.length / CLUSTER_FLOATS;
  const records = new Uint32Array(count * ClusterLayout.words);
  const floats = new Float32Array(records.buffer);
  // A world has tens of thousands of clusters, so each is written in place, with no object of its own.
  const { sphere, insets, triangleCount, triangles } = ClusterLayout.fields;
  const runs: { layer: number; first: number; triangleCount: number; firstQuads: number[] }[] = [];
  for (let index = 0; index < count; index++) {
    const from = index * CLUSTER_FLOATS;
    const to = index * ClusterLayout.words;
    // The cone follows the sphere in both.
    for (let word = 0; word < 8; word++) floats[to + sphere[0] + word] = clusters[from + 3 + word];
    records[to + insets[0]] = packInsets(clusters[from + 6], [
      clusters[from + 11],
      clusters[from + 12],
      clusters[from + 13],
    ]);
    records[to + triangleCount[0]] = 2 * clusters[from + 1];
    records[to + triangles[0]] = placed + clusters[from] * QUAD_WORDS;

    const layer = clusters[from + 2];
    if (runs.at(-1)?.layer !== layer) runs.push({ layer, first: index, triangleCount: 0, firstQuads: [] });
    runs[runs.length - 1].triangleCount += 2 * clusters[from + 1];
    runs[runs.length - 1].firstQuads.push(clusters[from]);
  }
  const address = heap.store(records, lease);

  return runs.map(({ layer, first, triangleCount, firstQuads }) => {
    const box = clustersBox(clusters, first, firstQuads.length);
    const sphere = sphereAround(Float32Array.of(...box.min, ...box.max));
    const bounds = heap.store(structWords(SphereLayout, { sphere }), lease);
    const run = { clusters: address + first * ClusterLayout.words, clusterCount: firstQuads.length, bounds };
    return { ...run, layer, sphere, box: toWholeBlocks(box), triangleCount, firstQuads };
  });
}

/** Shadow maps are fitted to it, so it must not depend on how the quads were clustered, even in its last bit. */
function toWholeBlocks({ min, max }: Bounds): Bounds {
  const hair = 2 ** -7;
  return {
    min: toTriple(min.map((at) => Math.floor(at - hair))),
    max: toTriple(max.map((at) => Math.ceil(at + hair))),
  };
}

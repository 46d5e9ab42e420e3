import type { Bounds } from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';
import type { QuadSection } from '@ashlar/mesh';
import { CLUSTER_FLOATS } from '@ashlar/mesh/internal';
import { ClusterLayout, LAYER_COUNT, QUAD_WORDS, SphereLayout, structWords } from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import type { Lease } from '../gpu/lease.ts';
import type { ResidentClusters } from './geometry.ts';
import { packInsets, sphereAround } from './spheres.ts';

const NOWHERE: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };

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
  const all = Array.from({ length: clusters.length / CLUSTER_FLOATS }, (_, index) => {
    const floats = clusters.subarray(index * CLUSTER_FLOATS, (index + 1) * CLUSTER_FLOATS);
    const [first, count, layer] = floats;
    const [sphere, cone] = [floats.subarray(3, 7), floats.subarray(7, 11)];
    const insets = packInsets(sphere[3], floats.subarray(11));
    const corners = [-1, 1].flatMap((side) => [0, 1, 2].map((axis) => sphere[axis] + side * floats[11 + axis]));
    return { index, first, triangleCount: 2 * count, layer, sphere, cone, insets, corners };
  });
  const placed = heap.storeBulk(quads, lease);
  const records = new Uint32Array(all.length * ClusterLayout.words);
  for (const cluster of all) {
    const values = {
      ...cluster,
      triangles: placed + cluster.first * QUAD_WORDS,
      vertexCount: 0,
      positions: 0,
      attributes: 0,
    };
    structWords(ClusterLayout, values, records, cluster.index * ClusterLayout.words);
  }
  const address = heap.store(records, lease);

  return Array.from({ length: LAYER_COUNT }, (_, layer) => all.filter((cluster) => cluster.layer === layer))
    .filter((run) => run.length > 0)
    .map((run) => {
      const corners = run.flatMap((cluster) => cluster.corners);
      const sphere = sphereAround(Float32Array.from(corners));
      return {
        layer: run[0].layer,
        clusters: address + run[0].index * ClusterLayout.words,
        clusterCount: run.length,
        sphere,
        box: wholeBoxAround(corners),
        bounds: heap.store(structWords(SphereLayout, { sphere }), lease),
        triangleCount: run.reduce((sum, { triangleCount }) => sum + triangleCount, 0),
        firstQuads: run.map(({ first }) => first),
      };
    });
}

/** Shadow maps are fitted to it, so it must not depend on how the quads were clustered, even in its last bit. */
function wholeBoxAround(corners: readonly number[]): Bounds {
  const hair = 2 ** -7;
  return (
    boundsOfPoints([...corners.map((at) => Math.floor(at - hair)), ...corners.map((at) => Math.ceil(at + hair))]) ??
    NOWHERE
  );
}

// The part of clustering that needs meshoptimizer. It is loaded on demand: a geometry of one cluster does without.

import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import { MeshoptClusterizer } from 'meshoptimizer/clusterizer';
import { CLUSTER_VERTICES, CONE_WEIGHT, keepTriangles, type Meshlet, meshletsInOrder } from './meshlets.ts';
import { findOverlays } from './overlays.ts';

export const ready: Promise<void> = MeshoptClusterizer.ready;

/** Compact meshlets of the triangles that may come in any order, and then those that lie on an earlier one. */
export function searchMeshlets(positions: Float32Array, indices: Uint32Array): Meshlet[] {
  const overlays = findOverlays(positions, indices);
  const [free, ordered] = [0, 1].map((wanted) => keepTriangles(indices, (triangle) => overlays[triangle] === wanted));
  const rest = meshletsInOrder(positions, ordered);
  if (free.length === 0) return rest;
  const run = MeshoptClusterizer.buildMeshlets(free, positions, 3, CLUSTER_VERTICES, CLUSTER_TRIANGLES, CONE_WEIGHT);
  const found = MeshoptClusterizer.computeMeshletBounds(run, positions, 3).map((bounds, index) => ({
    ...MeshoptClusterizer.extractMeshlet(run, index),
    sphere: [bounds.centerX, bounds.centerY, bounds.centerZ, bounds.radius],
    cone: [bounds.coneAxisX, bounds.coneAxisY, bounds.coneAxisZ, bounds.coneCutoff],
  }));
  return [...found, ...rest];
}

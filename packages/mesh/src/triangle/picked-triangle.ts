import type { HierarchyContents } from '../hierarchy/layout.ts';
import { nearestSourceTriangle } from '../hierarchy/source-triangle.ts';
import { clustersOf } from './clusters.ts';
import type { Geometry } from './geometry.ts';

/**
 * The geometry's own number for a cluster's triangle. Among exact duplicates it is the last, which is the one seen.
 * The cluster is one of `hierarchy` where that is given, and else one of `clustersOf`.
 */
export function sourceTriangle(
  geometry: Geometry,
  cluster: number,
  triangle: number,
  hierarchy?: HierarchyContents,
): number {
  if (hierarchy) return nearestSourceTriangle(geometry, hierarchy, cluster, triangle);
  const { clusters, vertices, corners } = clustersOf(geometry);
  const { firstVertex, firstTriangle } = clusters[cluster];
  const [a, b, c] = [0, 1, 2].map((at) => vertices[firstVertex + corners[3 * (firstTriangle + triangle) + at]]);
  const { indices } = geometry;
  if (!indices) return Math.floor(a / 3);
  for (let at = indices.lastIndexOf(a); at >= 0; at = at > 0 ? indices.lastIndexOf(a, at - 1) : -1) {
    const first = at - (at % 3);
    if (indices[first + ((at + 1) % 3)] === b && indices[first + ((at + 2) % 3)] === c) return first / 3;
  }
  return -1;
}

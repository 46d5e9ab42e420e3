import type { GeometryData } from '@ashlar/core';
import { areaNormal } from '../triangle/area-normal.ts';
import type { HierarchyContents } from './layout.ts';
import { clusterCorners, gridPoint } from './read-clusters.ts';

/**
 * The geometry's last triangle among those whose centres are nearest to that of a cluster's triangle, and that face its
 * way. For a source cluster, that is the triangle itself. It is searched for, so that a hierarchy need not store it.
 */
export function nearestSourceTriangle(
  { positions, indices }: GeometryData,
  hierarchy: HierarchyContents,
  cluster: number,
  triangle: number,
): number {
  const { origin, step } = hierarchy;
  const corners = clusterCorners(hierarchy, cluster).subarray(3 * triangle, 3 * triangle + 3);
  const wanted = Float32Array.from([...corners].flatMap((vertex) => gridPoint(hierarchy, vertex)));
  const sums = [0, 1, 2].map((axis) => wanted[axis] + wanted[3 + axis] + wanted[6 + axis]);
  const facing = areaNormal(wanted, 0, 3, 6);
  const points = new Float32Array(9);
  let [nearest, least] = [-1, Number.POSITIVE_INFINITY];
  for (let at = 0; at < (indices?.length ?? positions.length / 3); at += 3) {
    let distance = 0;
    for (let axis = 0; axis < 3 && distance <= least; axis++) {
      for (let corner = 0; corner < 3; corner++) {
        const vertex = indices ? indices[at + corner] : at + corner;
        points[3 * corner + axis] = Math.round((positions[3 * vertex + axis] - origin[axis]) / step);
      }
      distance += (points[axis] + points[3 + axis] + points[6 + axis] - sums[axis]) ** 2;
    }
    if (!(distance <= least)) continue;
    const [x, y, z] = areaNormal(points, 0, 3, 6);
    // One that faces away must be twice as near, and loses a tie.
    if (x * facing[0] + y * facing[1] + z * facing[2] < 0) distance = 4 * distance + 1;
    if (distance <= least) [nearest, least] = [at / 3, distance];
  }
  return nearest;
}

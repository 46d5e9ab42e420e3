// Reads a `ClusterHierarchy` on the CPU.

import type { ClusterHierarchy } from '@ashlar/core';

/** The sizes of its records, and its fixed values. */
export const HIERARCHY = {
  clusterWords: 5,
  boundsFloats: 8,
  groupFloats: 5,
  /** The own group of a source cluster. */
  sourceGroup: 0,
  /** The parent of a cluster that is simplified no further. */
  rootGroup: 1,
  rootError: 1e30,
  /** The largest coordinate. */
  gridMax: 0x1fffff,
  /** How many vertices a cluster can reach from its first. */
  poolVertices: 1024,
} as const;

export function gridPoint({ positions }: ClusterHierarchy, vertex: number): [number, number, number] {
  const [low, high] = [positions[2 * vertex], positions[2 * vertex + 1]];
  return [low & HIERARCHY.gridMax, high & HIERARCHY.gridMax, (low >>> 21) | ((high >>> 21) << 11)];
}

/** The hierarchy's vertex numbers, three for each of a cluster's triangles. */
export function clusterCorners({ clusters, triangles }: ClusterHierarchy, cluster: number): Uint32Array {
  const [firstTriangle, count, firstVertex] = clusters.subarray(cluster * HIERARCHY.clusterWords);
  return new Uint32Array(3 * count).map(
    (_, at) => firstVertex + ((triangles[firstTriangle + Math.floor(at / 3)] >>> (10 * (at % 3))) & 0x3ff),
  );
}

/**
 * The clusters to draw from `eye`, in the geometry's space. `tolerance` is the error allowed at a distance of 1: the
 * error in pixels over the focal length in pixels.
 */
export function cutOf(hierarchy: ClusterHierarchy, eye: readonly number[], tolerance: number): number[] {
  const { clusters, groups, origin, step } = hierarchy;
  const [x, y, z] = origin.map((start, axis) => (eye[axis] - start) / step);
  const isFineEnough = (group: number): boolean => {
    const [cx, cy, cz, radius, error] = groups.subarray(group * HIERARCHY.groupFloats);
    return error <= tolerance * Math.max(Math.hypot(cx - x, cy - y, cz - z) - radius, 0);
  };
  const cut: number[] = [];
  for (let at = 0; at < clusters.length; at += HIERARCHY.clusterWords) {
    if (isFineEnough(clusters[at + 3]) && !isFineEnough(clusters[at + 4])) cut.push(at / HIERARCHY.clusterWords);
  }
  return cut;
}

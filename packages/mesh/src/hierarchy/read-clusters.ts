import { HIERARCHY, type HierarchyContents } from './layout.ts';

export function gridPoint({ positions }: HierarchyContents, vertex: number): [number, number, number] {
  const [low, high] = [positions[2 * vertex], positions[2 * vertex + 1]];
  return [low & HIERARCHY.gridMax, high & HIERARCHY.gridMax, gridZ(low, high)];
}

/** The hierarchy's vertex numbers, three for each of a cluster's triangles. */
export function clusterCorners({ clusters, triangles }: HierarchyContents, cluster: number): Uint32Array {
  const [firstTriangle, count, firstVertex] = clusters.subarray(cluster * HIERARCHY.clusterWords);
  return new Uint32Array(3 * count).map(
    (_, at) => firstVertex + cornerOf(triangles[firstTriangle + Math.floor(at / 3)], at % 3),
  );
}

/**
 * How far a cluster's vertices lie from its centre along each axis. An upload asks this of every cluster, and would take
 * three times as long over it with the lists that `clusterCorners` and `gridPoint` make.
 */
export function clusterReach(hierarchy: HierarchyContents, cluster: number): number[] {
  const { clusters, clusterBounds, triangles, positions } = hierarchy;
  const [firstTriangle, count, firstVertex] = clusters.subarray(cluster * HIERARCHY.clusterWords);
  const [x, y, z] = clusterBounds.subarray(cluster * HIERARCHY.boundsFloats);
  let [alongX, alongY, alongZ] = [0, 0, 0];
  for (let triangle = firstTriangle; triangle < firstTriangle + count; triangle++) {
    for (let corner = 0; corner < 3; corner++) {
      const at = 2 * (firstVertex + cornerOf(triangles[triangle], corner));
      alongX = Math.max(alongX, Math.abs((positions[at] & HIERARCHY.gridMax) - x));
      alongY = Math.max(alongY, Math.abs((positions[at + 1] & HIERARCHY.gridMax) - y));
      alongZ = Math.max(alongZ, Math.abs(gridZ(positions[at], positions[at + 1]) - z));
    }
  }
  return [alongX, alongY, alongZ];
}

function gridZ(low: number, high: number): number {
  return (low >>> 21) | ((high >>> 21) << 11);
}

function cornerOf(triangle: number, corner: number): number {
  return (triangle >>> (10 * corner)) & 0x3ff;
}

/**
 * The clusters to draw from `eye`, in the geometry's space. `tolerance` is the error allowed at a distance of 1: the
 * error in pixels over the focal length in pixels.
 */
export function cutOf(hierarchy: HierarchyContents, eye: readonly number[], tolerance: number): number[] {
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

import { AshlarError, type ClusterHierarchy } from '@ashlar/core';

/**
 * A triangle mesh at every level of detail, as clusters of quantized vertices. Groups of clusters were simplified and
 * split again; a cluster is drawn when the error of its own group is small enough on screen, and its parent's is not.
 * Spheres and errors are in grid units.
 */
export interface HierarchyContents extends ClusterHierarchy {
  /** A position is `origin + step * point`, where a point has three whole coordinates of 21 bits. */
  readonly origin: readonly [number, number, number];
  /** A power of two. */
  readonly step: number;
  /** Two words a vertex: `x | (z & 0x7ff) << 21` and `y | (z >> 11) << 21`. */
  readonly positions: Uint32Array;
  /** Which attributes a vertex has, and their words, as in wgsl/shared/mesh-source.wgsl. */
  readonly vertexFormat: number;
  readonly attributes: Uint32Array;
  /** A word each: three vertex numbers of 10 bits, counted from the cluster's first vertex. */
  readonly triangles: Uint32Array;
  /**
   * Five words each: first triangle, triangle count, first vertex, the group whose simplification made it (0 for a
   * source cluster), and its parent, the group that it was simplified in (1 for a root). They are sorted by the
   * parent's error in powers of two, largest first.
   */
  readonly clusters: Uint32Array;
  /** Eight a cluster: centre and radius, then the axis of its normals and the sine of their spread. */
  readonly clusterBounds: Float32Array;
  /** Five each: centre, radius and error. A parent's sphere encloses its children's, and its error is larger. */
  readonly groups: Float32Array;
  /** This many clusters at the end lie on earlier coplanar triangles. They are always drawn, in their order. */
  readonly orderedClusters: number;
}

/** The sizes of its records, and its fixed values. */
export const HIERARCHY = {
  /** Raise it with any change to `HierarchyContents`. */
  layoutVersion: 1,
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

/** Looks inside a hierarchy, which its user may have kept from another release. */
export function contentsOf(hierarchy: ClusterHierarchy): HierarchyContents {
  if (hierarchy.layoutVersion === HIERARCHY.layoutVersion) return hierarchy as HierarchyContents;
  throw new AshlarError(
    'unsupported-version',
    `The hierarchy is of version ${hierarchy.layoutVersion}, not ${HIERARCHY.layoutVersion}. Build it again.`,
  );
}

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

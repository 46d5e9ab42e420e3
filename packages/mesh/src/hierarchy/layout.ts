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

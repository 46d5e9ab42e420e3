import type { Bounds, ClusterHierarchy, GeometryData } from '@ashlar/core';
import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import { type MeshletBuffers, MeshoptClusterizer } from 'meshoptimizer/clusterizer';
import { nearestSourceTriangle } from '../hierarchy/source-triangle.ts';
import type { Geometry } from './geometry.ts';
import { findOverlays } from './overlays.ts';

/** A triangle names its vertices with a byte each. */
export const CLUSTER_VERTICES = 255;
/** How much a narrow cone of normals counts against a small sphere. */
export const CONE_WEIGHT = 0.5;
/** A mesh that lies wholly beyond this distance from its origin is moved back by a multiple of it. */
const ORIGIN_GRID = 4096;

export interface Cluster {
  /** Into `Clustering.vertices`, and in triangles into `Clustering.corners`. */
  readonly firstVertex: number;
  readonly firstTriangle: number;
  readonly vertexCount: number;
  readonly triangleCount: number;
  /** Centre, from `Clustering.origin`, and radius. */
  readonly sphere: readonly number[];
  /** The axis around which its normals lie, and the sine of their spread; 1 if it faces every way. */
  readonly cone: readonly number[];
}

export interface Clustering {
  readonly clusters: readonly Cluster[];
  /** The geometry's number for each vertex of each cluster. */
  readonly vertices: Uint32Array;
  /** Three a triangle, counted from its cluster's first vertex. */
  readonly corners: Uint8Array;
  /** To be subtracted from positions, so that a survey's coordinates transform as precisely as small ones. */
  readonly origin: readonly number[];
}

const inOrder = new WeakSet<Geometry>();
const clusterings = new WeakMap<Geometry, Clustering>();

/** Must resolve before `clustersOf` is called. */
export function clusterizerReady(): Promise<void> {
  return MeshoptClusterizer.ready;
}

/** Cuts a geometry into clusters, once. Triangles with a corner that is not finite are left out. */
export function clustersOf(geometry: Geometry): Clustering {
  const clustering = clusterings.get(geometry) ?? buildClusters(geometry);
  clusterings.set(geometry, clustering);
  return clustering;
}

/** Has a geometry clustered in its own order, with no search. Its bounds are unsound if its triangles have no area. */
export function clusterAsGiven(geometry: Geometry): Geometry {
  inOrder.add(geometry);
  return geometry;
}

/**
 * The geometry's own number for a cluster's triangle. Among exact duplicates it is the last, which is the one seen.
 * The cluster is one of `hierarchy` where that is given, and else one of `clustersOf`.
 */
export function sourceTriangle(
  geometry: Geometry,
  cluster: number,
  triangle: number,
  hierarchy?: ClusterHierarchy,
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

function buildClusters(geometry: Geometry): Clustering {
  const origin = originOf(geometry.bounds);
  const positions = geometry.positions.map((value, at) => value - origin[at % 3]);
  const indices = finiteTriangles(geometry);
  const overlays = inOrder.has(geometry)
    ? new Uint8Array(indices.length / 3).fill(1)
    : findOverlays(positions, indices);
  const [free, ordered] = [0, 1].map((wanted) => keepTriangles(indices, (triangle) => overlays[triangle] === wanted));
  const runs = [
    ...(free.length > 0
      ? [MeshoptClusterizer.buildMeshlets(free, positions, 3, CLUSTER_VERTICES, CLUSTER_TRIANGLES, CONE_WEIGHT)]
      : []),
    ...(ordered.length > 0 ? [clusterInOrder(ordered)] : []),
  ];

  const clusters: Cluster[] = [];
  const vertices = new Uint32Array(runs.reduce((sum, run) => sum + run.vertices.length, 0));
  const corners = new Uint8Array(indices.length);
  let [firstVertex, firstTriangle] = [0, 0];
  for (const run of runs) {
    MeshoptClusterizer.computeMeshletBounds(run, positions, 3).forEach((bounds, index) => {
      const meshlet = MeshoptClusterizer.extractMeshlet(run, index);
      vertices.set(meshlet.vertices, firstVertex);
      corners.set(meshlet.triangles, 3 * firstTriangle);
      clusters.push({
        firstVertex,
        firstTriangle,
        vertexCount: meshlet.vertices.length,
        triangleCount: meshlet.triangles.length / 3,
        sphere: [bounds.centerX, bounds.centerY, bounds.centerZ, bounds.radius],
        cone: [bounds.coneAxisX, bounds.coneAxisY, bounds.coneAxisZ, bounds.coneCutoff],
      });
      firstVertex += meshlet.vertices.length;
      firstTriangle += meshlet.triangles.length / 3;
    });
  }
  return { clusters, vertices, corners, origin };
}

function originOf(bounds: Bounds | undefined): number[] {
  return [0, 1, 2].map((axis) => {
    const nearest = bounds ? Math.max(bounds.min[axis], Math.min(bounds.max[axis], 0)) : 0;
    return Math.trunc(nearest / ORIGIN_GRID) * ORIGIN_GRID;
  });
}

export function finiteTriangles({ positions, indices }: GeometryData): Uint32Array {
  const all = indices ?? new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const sum = (at: number): number => positions[3 * all[at]] + positions[3 * all[at] + 1] + positions[3 * all[at] + 2];
  return keepTriangles(all, (index) => Number.isFinite(sum(3 * index) + sum(3 * index + 1) + sum(3 * index + 2)));
}

export function keepTriangles(indices: Uint32Array, keeps: (triangle: number) => boolean): Uint32Array {
  const kept = new Uint32Array(indices.length);
  let length = 0;
  for (let at = 0; at < indices.length; at += 3) {
    if (!keeps(at / 3)) continue;
    for (let corner = 0; corner < 3; corner++) kept[length++] = indices[at + corner];
  }
  return kept.subarray(0, length);
}

/** Fills one cluster after another, in meshoptimizer's form: first vertex, first corner, vertices and triangles. */
function clusterInOrder(indices: Uint32Array): MeshletBuffers {
  const meshlets: number[] = [];
  const vertices: number[] = [];
  const triangles = new Uint8Array(indices.length);
  for (let at = 0; at < indices.length; ) {
    const start = at;
    const local = new Map<number, number>();
    while (at < indices.length && at - start < 3 * CLUSTER_TRIANGLES && local.size + 3 <= CLUSTER_VERTICES) {
      for (const end = at + 3; at < end; at++) {
        triangles[at] = local.get(indices[at]) ?? local.size;
        local.set(indices[at], triangles[at]);
      }
    }
    meshlets.push(vertices.length, start, local.size, (at - start) / 3);
    vertices.push(...local.keys());
  }
  const meshletCount = meshlets.length / 4;
  return { meshlets: Uint32Array.from(meshlets), vertices: Uint32Array.from(vertices), triangles, meshletCount };
}

import type { Bounds, GeometryData } from '@ashlar/core';
import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import type { Geometry } from './geometry.ts';
import { keepTriangles, meshletsInOrder } from './meshlets.ts';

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
let search: typeof import('./cluster-search.ts') | undefined;

/** Must resolve before `clustersOf` is called for a geometry that `needsClusterizer`. */
export async function clusterizerReady(): Promise<void> {
  const loaded = await import('./cluster-search.ts');
  await loaded.ready;
  search = loaded;
}

export function needsClusterizer(geometry: Geometry): boolean {
  return geometry.triangleCount > CLUSTER_TRIANGLES && !inOrder.has(geometry);
}

/** Cuts a geometry into clusters, once. Triangles with a corner that is not finite are left out. */
export function clustersOf(geometry: Geometry): Clustering {
  const clustering = clusterings.get(geometry) ?? buildClusters(geometry);
  clusterings.set(geometry, clustering);
  return clustering;
}

/** Has a geometry clustered in its own order, with no search. */
export function clusterAsGiven(geometry: Geometry): Geometry {
  inOrder.add(geometry);
  return geometry;
}

function buildClusters(geometry: Geometry): Clustering {
  const origin = originOf(geometry.bounds);
  const positions = geometry.positions.map((value, at) => value - origin[at % 3]);
  const indices = finiteTriangles(geometry);
  const cut = needsClusterizer(geometry) ? search?.searchMeshlets : meshletsInOrder;
  if (!cut) throw new Error('The clusterizer is not ready.');
  const meshlets = cut(positions, indices);

  const vertices = new Uint32Array(meshlets.reduce((sum, meshlet) => sum + meshlet.vertices.length, 0));
  const corners = new Uint8Array(indices.length);
  let [firstVertex, firstTriangle] = [0, 0];
  const clusters = meshlets.map(({ sphere, cone, ...lists }): Cluster => {
    const [vertexCount, triangleCount] = [lists.vertices.length, lists.triangles.length / 3];
    const cluster = { firstVertex, firstTriangle, vertexCount, triangleCount, sphere, cone };
    vertices.set(lists.vertices, firstVertex);
    corners.set(lists.triangles, 3 * firstTriangle);
    firstVertex += vertexCount;
    firstTriangle += triangleCount;
    return cluster;
  });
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

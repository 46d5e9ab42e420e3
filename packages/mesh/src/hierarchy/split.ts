import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import { MeshoptClusterizer } from 'meshoptimizer/clusterizer';
import { CLUSTER_VERTICES, CONE_WEIGHT } from '../triangle/meshlets.ts';
import { HIERARCHY } from './layout.ts';
import type { Renumberer } from './renumber.ts';
import { internTriangle, RowTable } from './row-table.ts';
import type { Vertices } from './vertices.ts';

/** What single precision may lose of a radius, in grid units, and of the sine of a cone's spread. */
const RADIUS_MARGIN = 1;
const CONE_MARGIN = 1e-3;

/** A cluster while the hierarchy is being built. */
export interface Patch {
  /** Three vertices a triangle. */
  readonly corners: Uint32Array;
  readonly sphere: readonly number[];
  readonly cone: readonly number[];
  own: number;
  parent: number;
}

/** Cuts triangles into clusters. It goes by places, so that seams and facets do not break them up. */
export function split(corners: Uint32Array, vertices: Vertices, renumberer: Renumberer): Patch[] {
  if (corners.length === 0) return [];
  const { local, points, vertexAt, hasSeams } = byPlace(corners, vertices, renumberer);
  const meshlets = MeshoptClusterizer.buildMeshlets(local, points, 3, CLUSTER_VERTICES, CLUSTER_TRIANGLES, CONE_WEIGHT);
  const restore = hasSeams ? seamRestorer(local, corners) : (places: Uint32Array) => places.map((at) => vertexAt[at]);
  return MeshoptClusterizer.computeMeshletBounds(meshlets, points, 3).map((bounds, index) => {
    const { vertices: used, triangles } = MeshoptClusterizer.extractMeshlet(meshlets, index);
    return patchOf(restore(new Uint32Array(triangles).map((corner) => used[corner])), bounds);
  });
}

/** Fills one cluster after another. */
export function splitInOrder(corners: Uint32Array, vertices: Vertices, renumberer: Renumberer): Patch[] {
  const size = 3 * CLUSTER_TRIANGLES;
  return Array.from({ length: Math.ceil(corners.length / size) }, (_, index) => {
    const own = corners.subarray(index * size, (index + 1) * size);
    const { local, points } = byPlace(own, vertices, renumberer);
    return patchOf(own, MeshoptClusterizer.computeClusterBounds(local, points, 3));
  });
}

function patchOf(corners: Uint32Array, bounds: ReturnType<typeof MeshoptClusterizer.computeClusterBounds>): Patch {
  return {
    corners,
    sphere: [bounds.centerX, bounds.centerY, bounds.centerZ, bounds.radius + RADIUS_MARGIN],
    cone: [bounds.coneAxisX, bounds.coneAxisY, bounds.coneAxisZ, Math.min(bounds.coneCutoff + CONE_MARGIN, 1)],
    own: HIERARCHY.sourceGroup,
    parent: HIERARCHY.rootGroup,
  };
}

function byPlace(
  corners: Uint32Array,
  { places, placeCount, rows, stride }: Vertices,
  renumberer: Renumberer,
): { local: Uint32Array; points: Float32Array; vertexAt: Int32Array; hasSeams: boolean } {
  const { local, originals } = renumberer.renumber(
    corners.map((vertex) => places[vertex]),
    placeCount,
  );
  const points = new Float32Array(3 * originals.length);
  const vertexAt = new Int32Array(originals.length).fill(-1);
  let hasSeams = false;
  for (let at = 0; at < corners.length; at++) {
    if (vertexAt[local[at]] === corners[at]) continue;
    hasSeams ||= vertexAt[local[at]] >= 0;
    vertexAt[local[at]] = corners[at];
    for (let axis = 0; axis < 3; axis++) points[3 * local[at] + axis] = rows[corners[at] * stride + axis];
  }
  return { local, points, vertexAt, hasSeams };
}

/** Returns what turns triangles of places back into the triangles of vertices that they came from. */
function seamRestorer(local: Uint32Array, corners: Uint32Array): (places: Uint32Array) => Uint32Array {
  const table = new RowTable(3, local.length / 3 + 1);
  const starts = new Uint32Array(local.length / 3);
  for (let at = 0; at < local.length; at += 3)
    starts[internTriangle(table, local[at], local[at + 1], local[at + 2])] = at;
  return (places) => {
    for (let at = 0; at < places.length; at += 3) {
      const start = starts[internTriangle(table, places[at], places[at + 1], places[at + 2])];
      for (let corner = 0; corner < 3; corner++) places[at + corner] = corners[start + corner];
    }
    return places;
  };
}

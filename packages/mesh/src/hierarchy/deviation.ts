// The simplifier's own error is an average of distances to planes. It misses a spike or a wire that shrinks along its
// length, and a small part that vanishes. So the distance between the surfaces is measured.

import { areaNormal } from '../triangle/area-normal.ts';
import { squaredDistance } from './point-distance.ts';

/** Specks do not count while their surface, front and back, is within this many squares of the error. */
const SPECK_AREA = 8;

/** Triangles over a list of points. */
export interface Shell {
  readonly points: Float32Array;
  readonly indices: Uint32Array;
}

/**
 * How far the vertices of `from` lie from the surface `to`, or `least` if that is more. It is quick where the two give
 * the same numbers to vertices that are close to each other.
 */
export function deviation(from: Shell, to: Shell, least: number): number {
  const nearest = squaredDistances(from, to, least * least);
  const { points, indices } = from;
  const areas = new Map<number, number>();
  for (let at = 0; at < indices.length; at++) {
    if (nearest[indices[at]] <= least * least) continue;
    const first = at - (at % 3);
    const [x, y, z] = areaNormal(points, 3 * indices[first], 3 * indices[first + 1], 3 * indices[first + 2]);
    areas.set(indices[at], (areas.get(indices[at]) ?? 0) + Math.sqrt(x * x + y * y + z * z) / 6);
  }
  let [area, squared] = [0, least * least];
  for (const [vertex, own] of [...areas].sort(([a], [b]) => nearest[b] - nearest[a])) {
    area += own;
    squared = Math.max(squared, Math.min(nearest[vertex], area / SPECK_AREA));
  }
  return Math.sqrt(squared);
}

/** Of each vertex in use. The search for one ends as soon as it is known to be within `enough`. */
function squaredDistances(from: Shell, to: Shell, enough: number): Float64Array {
  const count = from.points.length / 3;
  const { points, indices } = to;
  const distanceTo = (vertex: number, at: number): number =>
    squaredDistance(from.points, 3 * vertex, points, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]);

  // For each vertex of `to`, a linked list of the corners that use it.
  const firstUse = new Int32Array(count).fill(-1);
  const nextUse = new Int32Array(indices.length);
  for (let at = 0; at < indices.length; at++) {
    nextUse[at] = firstUse[indices[at]];
    firstUse[indices[at]] = at;
  }

  // Most vertices lie close enough to a triangle around themselves or around a neighbour.
  const nearest = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
  const tryAround = (vertex: number, hub: number): void => {
    for (let use = firstUse[hub]; use >= 0 && nearest[vertex] > enough; use = nextUse[use]) {
      nearest[vertex] = Math.min(nearest[vertex], distanceTo(vertex, use - (use % 3)));
    }
  };
  const isUsed = new Uint8Array(count);
  for (let at = 0; at < from.indices.length; at++) {
    const vertex = from.indices[at];
    if (!isUsed[vertex]) tryAround(vertex, vertex);
    isUsed[vertex] = 1;
    if (nearest[vertex] > enough) tryAround(vertex, from.indices[at % 3 === 2 ? at - 2 : at + 1]);
  }

  // The rest try every triangle, starting where the last one found its own.
  let start = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    if (!isUsed[vertex]) continue;
    for (let tried = 0; tried < indices.length && nearest[vertex] > enough; tried += 3) {
      start = start === 0 ? indices.length - 3 : start - 3;
      if (isBeyond(from.points, 3 * vertex, to, start, nearest[vertex])) continue;
      nearest[vertex] = Math.min(nearest[vertex], distanceTo(vertex, start));
    }
  }
  return nearest;
}

/** Whether the box of the triangle at `at` is further along some axis than the root of `squared`. */
function isBeyond(from: Float32Array, point: number, { points, indices }: Shell, at: number, squared: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const a = points[3 * indices[at] + axis] - from[point + axis];
    const b = points[3 * indices[at + 1] + axis] - from[point + axis];
    const c = points[3 * indices[at + 2] + axis] - from[point + axis];
    if (a * b > 0 && a * c > 0 && a * a > squared && b * b > squared && c * c > squared) return true;
  }
  return false;
}

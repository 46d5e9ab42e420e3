// Sorts a mesh's triangles into those that may be simplified, those that must keep their order, and those never seen.

import type { GeometryData } from '@ashlar/core';
import { areaNormal } from '../triangle/area-normal.ts';
import { keepTriangles } from '../triangle/meshlets.ts';
import { visitOverlaps } from '../triangle/overlays.ts';
import type { Grid } from './grid.ts';
import { internTriangle, RowTable } from './row-table.ts';
import type { Vertices } from './vertices.ts';

export interface Surface {
  /** Three vertices a triangle. */
  readonly free: Uint32Array;
  readonly ordered: Uint32Array;
  /** 1 for each place that must stay as it is at every level. */
  readonly pinned: Uint8Array;
}

/** `indices` name the geometry's vertices and `corners` the welded ones. Undefined if rounding would bury an overlay. */
export function surfaceOf(
  geometry: GeometryData,
  indices: Uint32Array,
  { vertices, corners }: { vertices: Vertices; corners: Uint32Array },
  { step }: Grid,
): Surface | undefined {
  const seen = seenTriangles(vertices, corners);
  const [source, welded] = [indices, corners].map((all) => keepTriangles(all, (triangle) => seen[triangle] === 1));
  const { positions, normals, uvs, uvs1, colors } = geometry;
  const isPainted = Boolean(uvs || uvs1 || colors);
  const cornersOf = (triangle: number): number[] => [...welded.subarray(3 * triangle, 3 * triangle + 3)];
  const placesOf = (triangle: number): number[] => cornersOf(triangle).map((vertex) => vertices.places[vertex]);
  const staysInPlane = (triangle: number): boolean => {
    const axes = [0, 1, 2].map((axis) => [0, 1, 2].map((at) => positions[3 * source[3 * triangle + at] + axis]));
    return axes.some(([a, b, c]) => a === b && b === c) || axes.flat().every((value) => value % step === 0);
  };
  // Faces back to back are the insides of parts that touch, and a gap of some steps outlasts rounding.
  const liesOn = (later: number, earlier: number): boolean => {
    const [above, below] = [later, earlier].map((triangle) => [0, 1, 2].map((at) => 3 * source[3 * triangle + at]));
    const [facing, normal] = [above, below].map(([a, b, c]) => areaNormal(positions, a, b, c));
    const along = (valueAt: (axis: number) => number): number =>
      normal.reduce((sum, value, axis) => sum + value * valueAt(axis), 0) / Math.hypot(...normal);
    const gaps = above.map((corner) => along((axis) => positions[corner + axis] - positions[below[0] + axis]));
    return along((axis) => facing[axis]) > 0 && gaps.some((gap) => Math.abs(gap) < 2 * step);
  };

  const overlays = new Uint8Array(welded.length / 3);
  const pinned = new Uint8Array(vertices.placeCount);
  let isBuried = false;
  const visit = (later: number, earlier: number): void => {
    const shared = (partsOf: (triangle: number) => number[]): number =>
      partsOf(later).filter((part) => partsOf(earlier).includes(part)).length;
    // A surface that folds over itself, as scans do, looks the same whichever side wins.
    const isFold = later !== earlier && shared(isPainted ? cornersOf : placesOf) > 0;
    if (isFold || (later === earlier && !isPainted)) return;
    overlays[later] = 1;
    for (const place of [...placesOf(later), ...placesOf(earlier)]) pinned[place] = 1;
    isBuried ||=
      isPainted && shared(placesOf) < 3 && !(staysInPlane(later) && staysInPlane(earlier)) && liesOn(later, earlier);
  };
  // With positions alone, coplanar faces cannot be told apart.
  if (isPainted || normals) visitOverlaps(positions, source, Number.POSITIVE_INFINITY, visit);
  if (isBuried) return undefined;
  const [free, ordered] = [0, 1].map((kind) => keepTriangles(welded, (triangle) => overlays[triangle] === kind));
  return { free, ordered, pinned };
}

/** 0 for each triangle with two corners in one place, or that a later one repeats with the same UVs and colours. */
function seenTriangles({ places, rows, stride }: Vertices, corners: Uint32Array): Uint8Array {
  const seen = new Uint8Array(corners.length / 3);
  const table = new RowTable(3, seen.length);
  const lastOf = new Uint32Array(seen.length);
  const paintOf = (triangle: number): string =>
    [...corners.subarray(3 * triangle, 3 * triangle + 3)]
      .map((vertex) => `${places[vertex]} ${rows.subarray(vertex * stride + 6, (vertex + 1) * stride)}`)
      .sort()
      .join();
  for (let triangle = seen.length - 1; triangle >= 0; triangle--) {
    const a = places[corners[3 * triangle]];
    const b = places[corners[3 * triangle + 1]];
    const c = places[corners[3 * triangle + 2]];
    if (a === b || b === c || c === a) continue;
    const known = table.count;
    const number = internTriangle(table, a, b, c);
    if (number === known) lastOf[number] = triangle;
    if (number === known || paintOf(triangle) !== paintOf(lastOf[number])) seen[triangle] = 1;
  }
  return seen;
}

/** Pins both ends of each edge that has a triangle on one side only. */
export function pinBorders({ free, pinned }: Surface, { places }: Vertices): void {
  // Around a place inside a surface, the edges that leave lead to the same places as those that arrive come from.
  const balance = new Int32Array(pinned.length);
  const scramble = (place: number): number => {
    const mixed = Math.imul(place + 1, 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  };
  for (let at = 0; at < free.length; at++) {
    const from = places[free[at]];
    const to = places[free[at % 3 === 2 ? at - 2 : at + 1]];
    balance[from] += scramble(to);
    balance[to] -= scramble(from);
  }
  for (let place = 0; place < pinned.length; place++) if (balance[place] !== 0) pinned[place] = 1;
}

import type { GeometryData } from '@ashlar/core';
import { areaNormal } from '../triangle/area-normal.ts';
import type { Grid } from './grid.ts';
import { type AttributeName, COMPONENTS, Vertices } from './vertices.ts';

/** Rounds a geometry to the grid and merges equal vertices. `corners` has the new number for each of `indices`. */
export function weld(
  geometry: GeometryData,
  indices: Uint32Array,
  { origin, step }: Grid,
): { vertices: Vertices; corners: Uint32Array } {
  const { positions } = geometry;
  const count = positions.length / 3;
  // The levels above the source have about as many vertices again.
  const vertices = new Vertices(geometry, Math.ceil(count + 0.55 * (indices.length / 3)));
  const { next, offsets } = vertices;
  const attributes = (Object.keys(offsets) as AttributeName[]).map((name) => ({
    values: geometry[name] ?? new Float32Array(),
    offset: offsets[name] as number,
    size: geometry[name] ? COMPONENTS[name] : 0,
  }));
  const numbers = new Int32Array(count).fill(-1);
  const corners = indices.map((vertex) => {
    if (numbers[vertex] >= 0) return numbers[vertex];
    for (let axis = 0; axis < 3; axis++) next[axis] = Math.round((positions[3 * vertex + axis] - origin[axis]) / step);
    for (const { values, offset, size } of attributes) {
      for (let at = 0; at < size; at++) next[offset + at] = values[size * vertex + at];
    }
    numbers[vertex] = vertices.add();
    return numbers[vertex];
  });
  if (vertices.isFlat) addSmoothNormals(vertices, corners);
  normalizeNormals(vertices);
  return { vertices, corners };
}

/** A mesh that is shaded flat stores no normals, but its shading counts toward the error all the same. */
function addSmoothNormals({ rows, places, stride, count, placeCount }: Vertices, corners: Uint32Array): void {
  const sums = new Float32Array(3 * placeCount);
  for (let at = 0; at < corners.length; at += 3) {
    const normal = areaNormal(rows, corners[at] * stride, corners[at + 1] * stride, corners[at + 2] * stride);
    for (let corner = at; corner < at + 3; corner++) {
      for (let axis = 0; axis < 3; axis++) sums[3 * places[corners[corner]] + axis] += normal[axis];
    }
  }
  for (let vertex = 0; vertex < count; vertex++) {
    for (let axis = 0; axis < 3; axis++) rows[vertex * stride + 3 + axis] = sums[3 * places[vertex] + axis];
  }
}

function normalizeNormals({ rows, stride, count }: Vertices): void {
  for (let vertex = 0; vertex < count; vertex++) normalize(rows, vertex * stride + 3);
}

export function normalize(values: Float32Array, at: number): void {
  const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
  if (length > 0) for (let axis = 0; axis < 3; axis++) values[at + axis] /= length;
}

import type { GeometryData } from '@ashlar/core';
import { allFinite, gather } from './floats.ts';

const ATTRIBUTE_SIZES = { positions: 3, normals: 3, tangents: 4, uvs: 2, uvs1: 2, colors: 4 } as const;

type Attributes = { -readonly [Name in keyof typeof ATTRIBUTE_SIZES]: GeometryData[Name] };

function mapAttributes(
  geometry: GeometryData,
  change: (values: Float32Array, size: number) => Float32Array,
): GeometryData {
  const changed = { ...geometry } as Attributes;
  for (const [name, size] of Object.entries(ATTRIBUTE_SIZES) as [keyof Attributes, number][]) {
    const values = geometry[name];
    if (values) changed[name] = change(values, size);
  }
  return changed;
}

/** A geometry of the given vertices, which `indices` count among themselves. */
export function selectVertices(
  geometry: GeometryData,
  vertices: ArrayLike<number>,
  indices: Uint32Array,
): GeometryData {
  return { ...mapAttributes(geometry, (values, size) => gather(values, size, vertices)), indices };
}

/** The vertices that some indices use, in the order of first use, and the indices renumbered to match. */
export function usedVertices(indices: Uint32Array, vertexCount: number): { vertices: number[]; indices: Uint32Array } {
  const vertices: number[] = [];
  /** One more than a vertex's new number, so that 0 is "not yet seen". */
  const places = new Uint32Array(vertexCount);
  const renumbered = indices.map((vertex) => {
    places[vertex] ||= vertices.push(vertex);
    return places[vertex] - 1;
  });
  return { vertices, indices: renumbered };
}

export function sequence(length: number): Uint32Array {
  return new Uint32Array(length).map((_, i) => i);
}

/** One NaN would spoil the bounds of the whole model. Triangles that touch one go; in other attributes it becomes 0. */
export function withFiniteValues(geometry: GeometryData, warnings: Set<string>): GeometryData {
  let kept = geometry;
  const { positions } = geometry;
  if (!allFinite(positions)) {
    warnings.add('Triangles with a position that is NaN or infinite are not drawn.');
    const corners = geometry.indices ?? sequence(positions.length / 3);
    const isSound = (vertex: number): boolean => allFinite(positions.subarray(3 * vertex, 3 * vertex + 3));
    const sound = corners.filter((_, i) => corners.subarray(i - (i % 3), i - (i % 3) + 3).every(isSound));
    const { vertices, indices } = usedVertices(sound, positions.length / 3);
    kept = selectVertices(geometry, vertices, indices);
  }
  return mapAttributes(kept, (values) => {
    if (allFinite(values)) return values;
    warnings.add('Normals, tangents, UVs and colours that are NaN or infinite are read as 0.');
    return values.map((value) => (Number.isFinite(value) ? value : 0));
  });
}

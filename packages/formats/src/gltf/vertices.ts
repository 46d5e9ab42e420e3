import type { GeometryData } from '@ashlar/core';
import { allFinite, gather } from './floats.ts';

const ATTRIBUTE_SIZES = { positions: 3, normals: 3, tangents: 4, uvs: 2, uvs1: 2, colors: 4, weights: 4 } as const;
const OFFSET_SIZES = { positions: 3, normals: 3, tangents: 3 } as const;

type Change = (values: Float32Array, size: number) => Float32Array;

function mapFields<Name extends string, Owner extends { readonly [Field in Name]?: Float32Array }>(
  owner: Owner,
  sizes: Readonly<Record<Name, number>>,
  change: Change,
): Owner {
  const changed = (Object.keys(sizes) as Name[]).map((name) => [name, owner[name] && change(owner[name], sizes[name])]);
  return withoutGaps({ ...owner, ...Object.fromEntries(changed) });
}

/** Changes each list of floats that has an entry for every vertex. */
function mapAttributes(geometry: GeometryData, change: Change): GeometryData {
  const morphTargets = geometry.morphTargets?.map((target) => mapFields(target, OFFSET_SIZES, change));
  return mapFields({ ...geometry, morphTargets }, ATTRIBUTE_SIZES, change);
}

/** Without the fields that are undefined. */
export function withoutGaps<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

/** A geometry of the given vertices, which `indices` count among themselves. */
export function selectVertices(
  geometry: GeometryData,
  vertices: ArrayLike<number>,
  indices: Uint32Array,
): GeometryData {
  const joints = geometry.joints && new Uint16Array(gather(geometry.joints, 4, vertices));
  return mapAttributes({ ...geometry, joints, indices }, (values, size) => gather(values, size, vertices));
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

/**
 * One NaN would spoil the bounds of the whole model. The triangles, segments or points that touch one go, each being
 * `cornersEach` corners. In other attributes it becomes 0.
 */
export function withFiniteValues(geometry: GeometryData, warnings: Set<string>, cornersEach = 3): GeometryData {
  let kept = geometry;
  const { positions } = geometry;
  if (!allFinite(positions)) {
    const shapes = ['Points', 'Lines', 'Triangles'][cornersEach - 1];
    warnings.add(`${shapes} with a position that is NaN or infinite are not drawn.`);
    const corners = geometry.indices ?? sequence(positions.length / 3);
    const isSound = (vertex: number): boolean => allFinite(positions.subarray(3 * vertex, 3 * vertex + 3));
    const sound = corners.filter((_, i) => {
      const first = i - (i % cornersEach);
      return corners.subarray(first, first + cornersEach).every(isSound);
    });
    const { vertices, indices } = usedVertices(sound, positions.length / 3);
    kept = selectVertices(geometry, vertices, indices);
  }
  return mapAttributes(kept, (values) => {
    if (allFinite(values)) return values;
    warnings.add('Normals, tangents, UVs, colours and morph offsets that are NaN or infinite are read as 0.');
    return values.map((value) => (Number.isFinite(value) ? value : 0));
  });
}

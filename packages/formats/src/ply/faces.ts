import type { GeometryData } from '@ashlar/core';
import { badPly } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { grouped } from '../wording.ts';
import { columnsOf, readColors } from './attributes.ts';
import type { Columns } from './columns.ts';

export const FACE_PROPERTIES = ['vertex_indices', 'vertex_index', 'texcoord', 'texnumber'];

/** Polygons cut into fans. Each list has an entry for each corner of each triangle. */
export interface Corners {
  readonly vertices: Uint32Array;
  readonly faces: Uint32Array;
  /** Its number among its polygon's corners. */
  readonly turns: Uint32Array;
}

/** Triangles with a corner that is nowhere are left out. */
export function cornersOf(faces: Columns | undefined, positions: Float32Array): Corners | undefined {
  const { values, starts } = faces?.get('vertex_indices') ?? faces?.get('vertex_index') ?? {};
  if (!values || !starts) return undefined;
  const count = positions.length / 3;
  let length = 0;
  for (let face = 1; face < starts.length; face++) length += 3 * Math.max(starts[face] - starts[face - 1] - 2, 0);
  checkLimit('geometryBytes', 12 * length);
  const [vertices, owners, turns] = [0, 1, 2].map(() => new Uint32Array(length));
  length = 0;
  for (let face = 0; face < starts.length - 1; face++) {
    for (let last = 2; last < starts[face + 1] - starts[face]; last++) {
      let sum = 0;
      for (let corner = 0; corner < 3; corner++) {
        const turn = corner === 0 ? 0 : last + corner - 2;
        const vertex = values[starts[face] + turn];
        if (vertex >>> 0 !== vertex || vertex >= count)
          throw badPly(`Face ${face} names vertex ${vertex}, of ${grouped(count)}`);
        vertices[length + corner] = vertex;
        owners[length + corner] = face;
        turns[length + corner] = turn;
        sum += positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2];
      }
      if (!Number.isNaN(sum)) length += 3;
    }
  }
  if (length === 0) return undefined;
  return { vertices: vertices.slice(0, length), faces: owners.subarray(0, length), turns: turns.subarray(0, length) };
}

/** A geometry for each texture's number. Where faces have UVs or colours of their own, they share no vertices. */
export function geometriesOf(shared: GeometryData, faces: Columns, corners: Corners): Map<number, GeometryData> {
  const [texcoord, texnumber] = [faces.get('texcoord'), faces.get('texnumber')];
  const painted = shared.colors ? undefined : columnsOf(faces, 'colors');
  if (!texcoord?.starts && !painted) return new Map([[0, { ...shared, indices: corners.vertices }]]);
  checkLimit('geometryBytes', 48 * corners.vertices.length);
  const faceColors = painted && readColors(painted);
  const byTexture = new Map<number, number[]>();
  corners.faces.forEach((face, corner) => {
    const texture = texnumber?.values[face] || 0;
    if (!byTexture.get(texture)?.push(corner)) byTexture.set(texture, [corner]);
  });
  checkLimit('materials', byTexture.size);

  const geometryOf = (own: readonly number[]): GeometryData => {
    const gather = (size: number, valueAt: (corner: number, component: number) => number): Float32Array =>
      new Float32Array(size * own.length).map((_, at) => valueAt(own[Math.floor(at / size)], at % size));
    const from = (values: Float32Array, size: number, rows: Uint32Array): Float32Array =>
      gather(size, (corner, component) => values[size * rows[corner] + component]);
    const { positions, normals, colors, uvs } = shared;
    const { values, starts } = texcoord ?? {};
    const uvAt = (corner: number, component: number): number => {
      const face = corners.faces[corner];
      const at = (starts?.[face] ?? 0) + 2 * corners.turns[corner] + component;
      // A face that has no texture may have an empty list.
      const value = values && starts && at < starts[face + 1] ? values[at] : 0;
      return Number.isFinite(Math.fround(value)) ? (component === 0 ? value : 1 - value) : 0;
    };
    return {
      positions: from(positions, 3, corners.vertices),
      normals: normals && from(normals, 3, corners.vertices),
      colors: faceColors ? from(faceColors, 4, corners.faces) : colors && from(colors, 4, corners.vertices),
      uvs: starts ? gather(2, uvAt) : uvs && from(uvs, 2, corners.vertices),
    };
  };
  return new Map([...byTexture].map(([texture, own]) => [texture, geometryOf(own)]));
}

import type { GeometryData } from '@ashlar/core';
import { MeshoptTangents } from 'meshoptimizer/tangents';
import { gather } from './floats.ts';
import { selectVertices } from './vertices.ts';

/** Keeps the hub of a huge fan from taking quadratic time. Past it, a vertex only gets one copy too many. */
const COPIES_TRIED = 16;

/** Adds MikkTSpace tangents for a normal map on one UV set. Without normals or those UVs there are none to add. */
export type TangentGenerator = (geometry: GeometryData, uvSet: 0 | 1) => GeometryData;

export async function startTangents(): Promise<TangentGenerator> {
  await MeshoptTangents.ready;
  return withTangents;
}

const withTangents: TangentGenerator = (geometry, uvSet) => {
  const { positions, normals, indices } = geometry;
  const uvs = uvSet === 0 ? geometry.uvs : geometry.uvs1;
  if (!normals || !uvs) return geometry;
  const byCorner = MeshoptTangents.generateTangents(indices ?? null, positions, 3, normals, 3, uvs, 2, ['Compatible']);
  // glTF's v runs down the image, while its normal maps have y up.
  for (let sign = 3; sign < byCorner.length; sign += 4) byCorner[sign] = -byCorner[sign];
  if (!indices) return { ...geometry, tangents: byCorner };

  // A vertex is split where its corners disagree, as along the seam of mirrored UVs. Its copies form a linked list.
  const firstCopy = new Int32Array(positions.length / 3).fill(-1);
  const nextCopy: number[] = [];
  const vertices: number[] = [];
  const corners: number[] = [];
  const agree = (a: number, b: number): boolean => {
    for (let i = 0; i < 4; i++) if (byCorner[4 * a + i] !== byCorner[4 * b + i]) return false;
    return true;
  };
  const split = indices.map((vertex, corner) => {
    let copy = firstCopy[vertex];
    for (let tries = 0; copy >= 0 && tries < COPIES_TRIED; copy = nextCopy[copy], tries++) {
      if (agree(corners[copy], corner)) return copy;
    }
    nextCopy.push(firstCopy[vertex]);
    corners.push(corner);
    firstCopy[vertex] = vertices.push(vertex) - 1;
    return firstCopy[vertex];
  });
  return { ...selectVertices(geometry, vertices, split), tangents: gather(byCorner, 4, corners) };
};

import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import type { Renumberer } from './renumber.ts';
import type { Vertices } from './vertices.ts';
import { normalize } from './weld.ts';

/** The simplifier's marks for a vertex that must stay, and for one whose seam must. */
const LOCK = 1;
const PROTECT = 2;

export interface Workspace {
  readonly vertices: Vertices;
  readonly renumberer: Renumberer;
  /** The corners of the box, in grid units, that moved vertices stay in. */
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** A group's triangles with vertices of their own, as the simplifier takes them. */
export interface Piece {
  readonly indices: Uint32Array;
  readonly originals: Uint32Array;
  readonly points: Float32Array;
  readonly attributes: Float32Array;
  readonly locks: Uint8Array;
  /** For each vertex, the first that is in the same place. */
  readonly firsts: Uint32Array;
}

export function pieceOf(corners: Uint32Array, locked: Uint8Array, { vertices, renumberer }: Workspace): Piece {
  const { rows, stride, places } = vertices;
  const { local: indices, originals } = renumberer.renumber(corners, vertices.count);
  const points = new Float32Array(3 * originals.length);
  const attributes = new Float32Array((stride - 3) * originals.length);
  const locks = new Uint8Array(originals.length);
  for (let vertex = 0; vertex < originals.length; vertex++) {
    const row = originals[vertex] * stride;
    for (let at = 0; at < 3; at++) points[3 * vertex + at] = rows[row + at];
    for (let at = 3; at < stride; at++) attributes[(stride - 3) * vertex + at - 3] = rows[row + at];
    locks[vertex] = locked[places[originals[vertex]]] ? LOCK : 0;
  }
  return { indices, originals, points, attributes, locks, firsts: MeshoptSimplifier.generatePositionRemap(points, 3) };
}

/** A triangle across a seam in the UVs, or between mirrored halves, would show some other part of the texture. */
export function protectSeams({ originals, firsts, locks }: Piece, { rows, stride, offsets }: Vertices): void {
  const { uvs, uvs1, tangents } = offsets;
  const telling = [uvs, uvs && uvs + 1, uvs1, uvs1 && uvs1 + 1, tangents && tangents + 3].filter(
    (at) => at !== undefined,
  );
  firsts.forEach((first, vertex) => {
    const differs = (at: number): boolean =>
      rows[originals[first] * stride + at] !== rows[originals[vertex] * stride + at];
    if (first !== vertex && telling.some(differs)) locks[vertex] |= PROTECT;
  });
}

/** Takes the vertices that the simplifier has moved onto the grid, and returns the triangles in their numbers. */
export function adopt(piece: Piece, length: number, { vertices, low, high }: Workspace): Uint32Array {
  const { indices, originals, points, attributes, locks } = piece;
  const { next, stride } = vertices;
  const numbers = new Int32Array(originals.length).fill(-1);
  return indices.subarray(0, length).map((vertex) => {
    if (locks[vertex] & LOCK) return originals[vertex];
    if (numbers[vertex] >= 0) return numbers[vertex];
    for (let at = 0; at < 3; at++)
      next[at] = Math.min(Math.max(Math.round(points[3 * vertex + at]), low[at]), high[at]);
    for (let at = 3; at < stride; at++) next[at] = attributes[(stride - 3) * vertex + at - 3];
    normalize(next, 3);
    numbers[vertex] = vertices.add();
    return numbers[vertex];
  });
}

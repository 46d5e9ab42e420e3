import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import { MeshoptSimplifier, type SimplifierFlags } from 'meshoptimizer/simplifier';
import { errorWeights } from './error-weights.ts';
import type { Renumberer } from './renumber.ts';
import type { Vertices } from './vertices.ts';
import { normalize } from './weld.ts';

/** A level that keeps more than this part of its triangles is not worth storing. */
const MAX_KEPT = 0.8;
/** Merging vertices by cells ignores attributes, so its error is taken to be this much larger than it says. */
const SLOPPY_PENALTY = 2;
const FLAGS: SimplifierFlags[] = ['ErrorAbsolute', 'Permissive'];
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

export interface Simplified {
  readonly corners: Uint32Array;
  /** In grid units. */
  readonly error: number;
}

/** A group's triangles with vertices of their own, as the simplifier takes them. */
interface Piece {
  readonly indices: Uint32Array;
  readonly originals: Uint32Array;
  readonly points: Float32Array;
  readonly attributes: Float32Array;
  readonly locks: Uint8Array;
}

/** Halves a group's triangles, and leaves the places marked in `locked` as they are. Undefined if too few can go. */
export function simplify(corners: Uint32Array, locked: Uint8Array, workspace: Workspace): Simplified | undefined {
  const { vertices } = workspace;
  const half = corners.length / 6;
  const target =
    3 * (half > CLUSTER_TRIANGLES ? Math.round(half / CLUSTER_TRIANGLES - 0.01) * CLUSTER_TRIANGLES : Math.floor(half));
  const isEnough = (length: number): boolean => length > 0 && length <= MAX_KEPT * corners.length;
  const weights = errorWeights(vertices, corners);

  for (const keepsSeams of vertices.offsets.uvs || vertices.offsets.uvs1 ? [true, false] : [false]) {
    const piece = pieceOf(corners, locked, workspace);
    const { indices, points, attributes, locks } = piece;
    if (keepsSeams) protectSeams(piece, vertices);
    const [length, error] = MeshoptSimplifier.simplifyWithUpdate(
      indices,
      points,
      3,
      attributes,
      weights.length,
      weights,
      locks,
      target,
      1e30,
      FLAGS,
    );
    if (isEnough(length) && Number.isFinite(error)) return { corners: adopt(piece, length, workspace), error };
  }

  const { indices, originals, points, locks } = pieceOf(corners, locked, workspace);
  const [kept, error] = MeshoptSimplifier.simplifySloppy(indices, points, 3, locks, target, 1);
  if (!isEnough(kept.length)) return undefined;
  return {
    corners: kept.map((vertex) => originals[vertex]),
    error: SLOPPY_PENALTY * error * MeshoptSimplifier.getScale(points, 3),
  };
}

function pieceOf(corners: Uint32Array, locked: Uint8Array, { vertices, renumberer }: Workspace): Piece {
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
  return { indices, originals, points, attributes, locks };
}

/** A triangle across a seam in the UVs, or between mirrored halves, would show some other part of the texture. */
function protectSeams({ originals, points, locks }: Piece, { rows, stride, offsets }: Vertices): void {
  const { uvs, uvs1, tangents } = offsets;
  const telling = [uvs, uvs && uvs + 1, uvs1, uvs1 && uvs1 + 1, tangents && tangents + 3].filter(
    (at) => at !== undefined,
  );
  MeshoptSimplifier.generatePositionRemap(points, 3).forEach((first, vertex) => {
    const differs = (at: number): boolean =>
      rows[originals[first] * stride + at] !== rows[originals[vertex] * stride + at];
    if (first !== vertex && telling.some(differs)) locks[vertex] |= PROTECT;
  });
}

/** Takes the vertices that the simplifier has moved onto the grid, and returns the triangles in their numbers. */
function adopt(piece: Piece, length: number, { vertices, low, high }: Workspace): Uint32Array {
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

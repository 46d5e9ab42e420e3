import type { QuadView } from '@ashlar/mesh';
import { leavesBlock, liesOnFace } from '../models/shape.ts';
import { STEP_Z } from '../snapshot/padded.ts';
import type { Place } from '../world/cells.ts';
import type { Sight } from './sight.ts';

/*
 * The places from which a block's quad can show, as bits: 0 to 5 for the cells beyond its faces, then these two.
 */
export const FROM_WITHIN = 1 << 6;
/** The quad leaves its block, so it is kept whatever is seen. */
const FROM_AFAR = 1 << 7;
export const FROM_ANYWHERE = 2 * FROM_AFAR - 1;

export function sidesThatShow(quad: QuadView): number {
  if (leavesBlock(quad)) return FROM_ANYWHERE;
  let sides = FROM_WITHIN;
  for (let face = 0; face < 6; face++) if (liesOnFace(quad, face)) sides |= 1 << face;
  return sides;
}

/** What is seen in a section and beyond its faces, by row of a snapshot: bit `x + 1` of entry `z + 1 + 18 (y + 1)`. */
export function paddedSeen(sight: Sight, { x, y, z }: Place): Int32Array {
  const padded = new Int32Array(STEP_Z * STEP_Z);
  const [own, west, east] = [0, -1, 1].map((step) => sight.seen(x + step, y, z));
  const [below, above] = [-1, 1].map((step) => sight.seen(x, y + step, z));
  const [north, south] = [-1, 1].map((step) => sight.seen(x, y, z + step));
  for (let a = 0; a < 16; a++) {
    for (let b = 0, row = 16 * a; b < 16; b++, row++) {
      padded[b + 1 + STEP_Z * (a + 1)] = (west[row] >> 15) | (own[row] << 1) | ((east[row] & 1) << 17);
    }
    padded[a + 1] = below[a + 240] << 1;
    padded[a + 1 + STEP_Z * 17] = above[a] << 1;
    padded[STEP_Z * (a + 1)] = north[15 + 16 * a] << 1;
    padded[17 + STEP_Z * (a + 1)] = south[16 * a] << 1;
  }
  return padded;
}

/** The places around a block of a snapshot that are seen. */
export function seenSides(padded: Int32Array, x: number, y: number, z: number): number {
  const row = z + 1 + STEP_Z * (y + 1);
  const at = (step: number): number => (padded[row + step] >> (x + 1)) & 1;
  const alongX = padded[row] >> x;
  const faces =
    at(-STEP_Z) | (at(STEP_Z) << 1) | (at(-1) << 2) | (at(1) << 3) | ((alongX & 1) << 4) | ((alongX & 4) << 3);
  return faces | (alongX & 2 ? FROM_WITHIN : 0) | FROM_AFAR;
}

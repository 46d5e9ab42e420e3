import { gradient } from '../blend.ts';
import { chance } from '../chance.ts';
import { CLEAR, grey, SIZE, type Texel, wrap } from './paint.ts';

/** Two courses of dressed stone. */
export function ashlar(x: number, y: number): Texel {
  const course = y >> 3;
  const along = wrap(x + 8 * course);
  if (y % 8 === 7 || along === 0) return grey(0.82);
  return grey(y % 8 === 0 || along === 1 ? 1 : 0.92 + 0.03 * course + 0.025 * chance(x >> 1, y, 70));
}

/** Overlapping tiles with round ends. */
export function scales(x: number, y: number): Texel {
  const row = y >> 3;
  const along = wrap(x + 4 * row);
  const toEnd = 7.4 - (y % 8) - ((along % 8) - 3.5) ** 2 / 5;
  return grey(toEnd < 0.6 ? 0.7 : 1 - 0.02 * toEnd - 0.08 * chance(along >> 3, row, 71));
}

export function boards(x: number, y: number): Texel {
  const grain = 0.35 + 0.4 * chance(x >> 2, 72) + 0.25 * chance(x, y >> 3, 73);
  return x % 4 === 3 ? 0x6e4c34 : gradient([0x96693f, 0xcb9f68], grain);
}

/** Painted wood or metal, for a tint or a vertex colour. */
export function lacquer(x: number, y: number): Texel {
  return grey(0.92 + 0.08 * chance(x >> 2, y, 74));
}

export function sailcloth(x: number, y: number): Texel {
  return y === 11 || y === 13 ? 0xd8553c : x % 4 === 0 ? 0xefe4cc : 0xfff8e6;
}

export function lampGlass(x: number, y: number): Texel {
  const fromMiddle = Math.hypot(x - 7.5, y - 8.5);
  return isRim(x, y) ? 0x7a4a26 : gradient([0xfffbe0, 0xffe08a, 0xffac48], Math.floor(fromMiddle / 2) / 4);
}

/** Nearly clear, with two slanting gleams. */
export function clearGlass(x: number, y: number): Texel {
  return [9, 10, 13].includes(x + y) ? [0xffffff, 0.4] : [0xc4ecf4, 0.14];
}

export function glazingBars(x: number, y: number): Texel {
  return isRim(x, y) ? 0xf6f1e4 : CLEAR;
}

function isRim(x: number, y: number): boolean {
  return Math.min(x, y) === 0 || Math.max(x, y) === SIZE - 1;
}

import { gradient } from '../blend.ts';
import { chance } from '../chance.ts';
import { CLEAR, cellAt, grey, SIZE, type Texel, wrap } from './paint.ts';

/** Short upright strokes, each with a shadow at its foot. */
export function turf(x: number, y: number): Texel {
  const hasTip = (dy: number): boolean => chance(x, wrap(y - dy), 10) < 0.09;
  return grey(hasTip(0) ? 1 : hasTip(1) ? 0.96 : hasTip(2) ? 0.83 : 0.89 + 0.03 * chance(x >> 1, y >> 1, 11));
}

/** Turf that hangs over a ledge in scallops. */
export function fringe(x: number, y: number): Texel {
  const length = 6 + 4 * Math.abs(Math.sin((2 * Math.PI * x) / SIZE)) + 2 * chance(x, 12);
  return y > length ? CLEAR : y > length - 1.5 ? grey(0.7) : turf(x, y);
}

/** Flat beds, lit along their upper edges. */
export function rock(x: number, y: number): Texel {
  const { tone, border, below } = cellAt(x, y, 1, 3);
  return grey(border < 0.5 ? 0.76 : 0.86 + 0.08 * tone - 0.02 * Math.round(below) + 0.03 * chance(x >> 1, y, 13));
}

export function sand(x: number, y: number): Texel {
  const ripple = wrap(2 * y + Math.round(2.5 * Math.sin((2 * Math.PI * x) / SIZE)));
  return grey((ripple < 2 ? 0.92 : 0.97) + 0.03 * chance(x, y, 14));
}

export function cobbles(x: number, y: number): Texel {
  const { tone, border, below } = cellAt(x, y, 3, 3);
  return border < 0.7 ? 0xa08d6c : gradient([0xbda888, 0xe4d3b0], 0.2 + 0.7 * tone - 0.07 * below);
}

import type { Pixels } from '@ashlar/core';
import { chance } from '../chance.ts';
import { CLEAR, grey, paint, SIZE, type Texel, wrap } from './paint.ts';

/** A loop of frames. `phase` runs from 0 to below 1. */
export function animate(painter: (x: number, y: number, phase: number) => Texel): Pixels[] {
  return Array.from({ length: SIZE }, (_, frame) => paint((x, y) => painter(x, y, frame / SIZE)));
}

/** Two crossing swells, which glint where their crests meet. */
export function ripples(x: number, y: number, phase: number): Texel {
  const wave = (across: number, down: number, speed: number): number =>
    Math.sin(2 * Math.PI * ((across * x + down * y) / SIZE + speed * phase));
  const swell = wave(1, 2, 1) + wave(-1, 1, 1) + 0.5 * wave(2, -3, -1);
  return swell > 1.75 ? [grey(1), 0.74] : swell > 0.6 ? [grey(0.91), 0.6] : [grey(0.87), 0.56];
}

/** Streaks that run down the sprite. */
export function torrent(x: number, y: number, phase: number): Texel {
  const strand = x >> 2;
  const along = wrap(y - phase * SIZE + Math.floor(5 * chance(x, 21)) + 8 * strand);
  const isBright = strand === 1 || x === 13;
  if (along > (isBright ? 5 : 14)) return [grey(1), 0.88];
  return [grey(0.86 + 0.06 * chance(x, 22)), 0.7];
}

/** Puffs that shrink as they rise. */
export function spray(x: number, y: number, phase: number): Texel {
  for (let puff = 0; puff < 6; puff++) {
    const age = (phase + puff / 6) % 1;
    const [dx, dy] = [x - 4 - ((3 * puff) % 8), y - 14 + 13 * age];
    if (Math.hypot(dx, dy) < 4 * (1 - age)) return dy > 1 ? 0xd4f0f8 : 0xffffff;
  }
  return CLEAR;
}

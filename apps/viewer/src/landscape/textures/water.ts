import type { Pixels } from '@ashlar/core';
import { chance } from '../chance.ts';
import { grey, paint, SIZE, type Texel, wrap } from './paint.ts';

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
  const speed = chance(x >> 1, 20) < 0.5 ? 1 : 2;
  const along = wrap(y - speed * phase * SIZE + Math.floor(SIZE * chance(x >> 1, 21)));
  return along > 12 ? [grey(1), 0.92] : along > 7 ? [grey(0.93), 0.76] : [grey(0.85), 0.64];
}

import type { Pixels } from '@ashlar/core';
import { gradient } from '../blend.ts';
import { chance } from '../chance.ts';

/** Texels along a side of every sprite. */
export const SIZE = 16;

/** An opaque sRGB colour as 0xRRGGBB, or one with an alpha from 0 to 1. */
export type Texel = number | readonly [color: number, alpha: number];

/** Texels count from the top left. */
export type Painter = (x: number, y: number) => Texel;

export const CLEAR: Texel = [0xffffff, 0];

export function paint(painter: Painter): Pixels {
  const data = new Uint8Array(SIZE * SIZE * 4);
  const bytes = new DataView(data.buffer);
  for (let index = 0; index < SIZE * SIZE; index++) {
    const texel = painter(index % SIZE, Math.floor(index / SIZE));
    const isOpaque = typeof texel === 'number';
    bytes.setUint32(4 * index, ((isOpaque ? texel : texel[0]) << 8) | (isOpaque ? 255 : Math.round(255 * texel[1])));
  }
  return { width: SIZE, height: SIZE, data };
}

/** For sprites that take their hue from a tint. */
export function grey(brightness: number): number {
  return gradient([0x000000, 0xffffff], brightness);
}

/** A coordinate brought back into the sprite, so that patterns tile. */
export function wrap(coordinate: number): number {
  return ((coordinate % SIZE) + SIZE) % SIZE;
}

export interface Cell {
  /** From 0 to 1, the same all over the cell. */
  readonly tone: number;
  /** In texels: about how far the border is, and how far the cell's middle lies above. */
  readonly border: number;
  readonly below: number;
}

/** Breaks the sprite into `across` by `down` uneven cells that tile: stones, or clumps of leaves. */
export function cellAt(x: number, y: number, across: number, down: number): Cell {
  const offset = (distance: number): number => wrap(distance + SIZE / 2) - SIZE / 2;
  const [nearest, next] = Array.from({ length: across * down }, (_, index) => {
    const row = Math.floor(index / across);
    const dx = offset(x - ((index + row / 2 + 0.6 * chance(index, across, 1)) * SIZE) / across);
    const dy = offset(y - ((row + 0.6 * chance(index, down, 2)) * SIZE) / down);
    return { index, dy, distance: Math.hypot((dx * across) / down, dy) };
  }).sort((a, b) => a.distance - b.distance);
  return { tone: chance(nearest.index, 3), border: next.distance - nearest.distance, below: nearest.dy };
}

import { createNoise2D, createNoise3D } from 'simplex-noise';

const SEED = 0x2f6b;

/** From 0 to below 1. It looks random, and depends on nothing but these whole numbers. */
export function chance(a: number, b = 0, c = 0): number {
  let bits = SEED ^ Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca77) ^ Math.imul(c, 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 13), 0x297a2d39);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Each call gives the next of a fixed run of numbers from 0 to below 1. */
export function dice(a: number, b = 0): () => number {
  let rolls = 0;
  return () => chance(a, b, ++rolls);
}

/** The choice that lies a share of the way along the list. Shares beyond 0 and 1 give its ends. */
export function pick<Choice>(choices: readonly Choice[], share: number): Choice {
  return choices[Math.min(choices.length - 1, Math.max(0, Math.floor(share * choices.length)))];
}

/** Smooth, from -1 to 1, with features about a unit wide. */
export const noise2: (x: number, y: number) => number = createNoise2D(dice(1));
export const noise3: (x: number, y: number, z: number) => number = createNoise3D(dice(2));

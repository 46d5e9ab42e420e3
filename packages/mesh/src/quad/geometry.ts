import { FIRST_VERTEX, VERTEX_WORDS } from './encoding.ts';
import type { Direction } from './properties.ts';

/** An array or typed array that a vector is written into. */
export type VectorTarget = { [index: number]: number };

/** Writes the unit vector along (b - a) x (d - c), for four vertex numbers, or zeros if there is none. */
export function edgeNormal(
  floats: Float32Array,
  offset: number,
  a: number,
  b: number,
  c: number,
  d: number,
  target: VectorTarget,
): void {
  const first = offset + FIRST_VERTEX;
  const atA = first + a * VERTEX_WORDS;
  const atB = first + b * VERTEX_WORDS;
  const atC = first + c * VERTEX_WORDS;
  const atD = first + d * VERTEX_WORDS;
  const ux = floats[atB] - floats[atA];
  const uy = floats[atB + 1] - floats[atA + 1];
  const uz = floats[atB + 2] - floats[atA + 2];
  const vx = floats[atD] - floats[atC];
  const vy = floats[atD + 1] - floats[atC + 1];
  const vz = floats[atD + 2] - floats[atC + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  // Adding zero turns -0 into 0.
  target[0] = x / length + 0;
  target[1] = y / length + 0;
  target[2] = z / length + 0;
}

/** The direction of a vector's longest axis. Ties go to y, then x; a zero vector gives down. */
export function nearestDirection(vector: Float64Array): Direction {
  const x = Math.abs(vector[0]);
  const y = Math.abs(vector[1]);
  const z = Math.abs(vector[2]);
  if (y >= x && y >= z) return vector[1] > 0 ? 'up' : 'down';
  if (x >= z) return vector[0] > 0 ? 'east' : 'west';
  return vector[2] > 0 ? 'south' : 'north';
}

/** Each face as seen from outside: the axes that run rightward, upward and inward, and which of them run from 1 to 0. */
export const FACE_FRAMES: Readonly<Record<Direction, FaceFrame>> = {
  down: { right: 0, up: 2, inward: 1, reversed: [false, false, false] },
  up: { right: 0, up: 2, inward: 1, reversed: [false, true, true] },
  north: { right: 0, up: 1, inward: 2, reversed: [true, false, false] },
  south: { right: 0, up: 1, inward: 2, reversed: [false, false, true] },
  west: { right: 2, up: 1, inward: 0, reversed: [false, false, false] },
  east: { right: 2, up: 1, inward: 0, reversed: [true, false, true] },
};

export interface FaceFrame {
  readonly right: number;
  readonly up: number;
  readonly inward: number;
  readonly reversed: readonly [right: boolean, up: boolean, inward: boolean];
}

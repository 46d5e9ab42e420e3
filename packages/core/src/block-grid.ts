import { AshlarError } from './errors.ts';

/** A section is 16 blocks a side. Its cells run along x, then z, then y, as in the game's files. */
export const SECTION_CELLS = 4096;

/** In blocks, along each axis. */
const MAX_COORDINATE = 1e9;

/** The cell of a block within its section. */
export function cellOf(x: number, y: number, z: number): number {
  return ((y & 15) << 8) | ((z & 15) << 4) | (x & 15);
}

/** `unit` is the blocks that one step stands for: 16 for a section's position. */
export function checkPosition(x: number, y: number, z: number, unit = 1): void {
  const limit = MAX_COORDINATE / unit;
  const whole = Number.isInteger(x) && Number.isInteger(y) && Number.isInteger(z);
  if (whole && Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= limit) return;
  const shown = [x, y, z].map(String).join(', ');
  throw new AshlarError('bad-position', `${shown} is not a position. Use whole numbers from -${limit} to ${limit}.`);
}

/** A section is 16 blocks a side. Its cells run along x, then z, then y, as in the game's files. */
export const SECTION_CELLS = 4096;

/** The cell of a block within its section. */
export function cellOf(x: number, y: number, z: number): number {
  return ((y & 15) << 8) | ((z & 15) << 4) | (x & 15);
}

/** A section's place, counted in sections. */
export interface Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Faces are numbered down, up, north, south, west, east, so `face ^ 1` is the opposite one. */
export const FACE_STEPS: readonly (readonly [number, number, number])[] = [
  [0, -1, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
  [-1, 0, 0],
  [1, 0, 0],
];
export const DOWN = 0;
export const UP = 1;
export const ALL_FACES = 0b111111;

/** The 27 steps to a place and those around it, in the order of cells: x fastest, y slowest. */
export const AROUND: readonly Place[] = Array.from({ length: 27 }, (_, index) => ({
  x: (index % 3) - 1,
  y: Math.floor(index / 9) - 1,
  z: (Math.floor(index / 3) % 3) - 1,
}));
export const ALL_AROUND = 2 ** 27 - 1;

/** A bit for each section of `AROUND` that has a block within `reach` of the cell, diagonals included. */
export function sectionsNear(cell: number, reach: number): number {
  return spread(spread(spread(1, cell & 15, reach, 1), (cell >> 4) & 15, reach, 3), cell >> 8, reach, 9);
}

/** Repeats `bits` for the sections along one axis that are within reach, `shift` bits apart. */
function spread(bits: number, at: number, reach: number, shift: number): number {
  return (at < reach ? bits : 0) | (bits << shift) | (at > 15 - reach ? bits << (2 * shift) : 0);
}

/** Visits the places that a set of `AROUND` bits stands for. */
export function forEachAround(center: Place, bits: number, visit: (x: number, y: number, z: number) => void): void {
  for (let rest = bits; rest !== 0; rest &= rest - 1) {
    const step = AROUND[31 - Math.clz32(rest & -rest)];
    visit(center.x + step.x, center.y + step.y, center.z + step.z);
  }
}

export { cellOf, SECTION_CELLS } from '@ashlar/core/internal';
export { FACE_STEPS } from '@ashlar/mesh/internal';

/** A section's place, counted in sections. */
export interface Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Faces are numbered as in `FACE_STEPS`. */
export const DOWN = 0;
export const UP = 1;
export const ALL_FACES = 0b111111;

/** The 27 steps to a place and those around it, in the order of cells: x fastest, y slowest. */
export const AROUND: readonly Place[] = Array.from({ length: 27 }, (_, index) => ({
  x: (index % 3) - 1,
  y: Math.floor(index / 9) - 1,
  z: (Math.floor(index / 3) % 3) - 1,
}));
/** Where the place itself is among them. */
export const MIDDLE = 13;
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

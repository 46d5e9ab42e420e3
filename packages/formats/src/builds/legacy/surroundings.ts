import type { LegacyBlock } from './legacy-blocks.ts';

/** The block at an offset from the one that is being fitted. */
export type Around = (dx: number, dy: number, dz: number) => LegacyBlock;

/** What a block's neighbours change about it, if anything. */
export type Fit = (block: LegacyBlock, around: Around) => Partial<LegacyBlock> | undefined;

/** Clockwise, seen from above. */
export const SIDES = ['north', 'east', 'south', 'west'];
const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/** The side that is so many quarter turns clockwise from another. */
export function turned(side: string, quarters: number): string {
  return SIDES[(SIDES.indexOf(side) + quarters) & 3];
}

export function onOneAxis(a: string, b: string): boolean {
  return a === b || a === turned(b, 2);
}

/** The neighbour on a side, or the block above or below that. */
export function beside(around: Around, side: string, dy = 0): LegacyBlock {
  const [dx, dz] = STEPS[SIDES.indexOf(side) & 3];
  return around(dx, dy, dz);
}

/** A property for each side. */
export function bySide(value: (side: string) => string | boolean): Record<string, string> {
  return Object.fromEntries(SIDES.map((side) => [side, String(value(side))]));
}

import type { Bounds } from '@ashlar/core';
import { SECTION_CELLS } from './cells.ts';
import { AIR, type Section } from './section.ts';

/** Where in a cell's index each coordinate lies. */
const SHIFTS = { x: 0, y: 8, z: 4 } as const;
const AXES = ['x', 'y', 'z'] as const;

/** The box around all blocks but air. */
export function occupiedBounds(sections: readonly Section[]): Bounds | undefined {
  if (sections.length === 0) return undefined;
  const [minX, minY, minZ] = AXES.map((axis) => outermostBlock(sections, axis, Math.min));
  const [maxX, maxY, maxZ] = AXES.map((axis) => outermostBlock(sections, axis, Math.max) + 1);
  return { min: [minX, minY, minZ], max: [maxX, maxY, maxZ] };
}

/** Reads only the outermost sections, and those only until a block is found on their border. */
function outermostBlock(
  sections: readonly Section[],
  axis: keyof typeof SHIFTS,
  outer: (a: number, b: number) => number,
): number {
  const outermost = sections.reduce((best, section) => outer(best, section[axis]), sections[0][axis]);
  const [border, shift] = [outer(0, 15), SHIFTS[axis]];
  let best = 15 - border;
  for (const section of sections.filter((candidate) => candidate[axis] === outermost)) {
    for (let cell = 0; cell < SECTION_CELLS && best !== border; cell++) {
      if (section.get(cell) !== AIR) best = outer(best, (cell >> shift) & 15);
    }
  }
  return outermost * 16 + best;
}

import type { Bounds } from '@ashlar/core';
import { SECTION_CELLS } from './cells.ts';
import { AIR, type Section } from './section.ts';

/** The box around all blocks but air. Only the outermost sections are read. */
export function occupiedBounds(sections: readonly Section[]): Bounds | undefined {
  if (sections.length === 0) return undefined;
  const extreme = (axis: 'x' | 'y' | 'z', shift: number, pick: (a: number, b: number) => number): number => {
    const outermost = sections.reduce((best, section) => pick(best, section[axis]), sections[0][axis]);
    let best = pick(0, 15) ^ 15;
    for (const section of sections.filter((candidate) => candidate[axis] === outermost)) {
      for (let cell = 0; cell < SECTION_CELLS && best !== pick(0, 15); cell++) {
        if (section.get(cell) !== AIR) best = pick(best, (cell >> shift) & 15);
      }
    }
    return outermost * 16 + best;
  };
  return {
    min: [extreme('x', 0, Math.min), extreme('y', 8, Math.min), extreme('z', 4, Math.min)],
    max: [extreme('x', 0, Math.max) + 1, extreme('y', 8, Math.max) + 1, extreme('z', 4, Math.max) + 1],
  };
}

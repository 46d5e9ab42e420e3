import { DOWN, UP } from '../world/cells.ts';
import type { Section } from '../world/section.ts';
import type { LightTraits } from './light-section.ts';

/** The sky height of a line of blocks that nothing shades. */
const BOTTOMLESS = -(2 ** 30);

/** Those of a column's sections that cast any shade, top first. */
export function shadingSections(
  column: ReadonlyMap<number, Section> | undefined,
  traits: readonly LightTraits[],
): Section[] {
  const shades = (state: number): boolean => traits[state].opacity > 0 || traits[state].sealed !== 0;
  return [...(column?.values() ?? [])].filter((section) => section.some(shades)).sort((a, b) => b.y - a.y);
}

/** The y of the highest block that sky light does not reach undimmed. `line` is a cell of a section's lowest layer. */
export function skyHeight(sections: readonly Section[], line: number, traits: readonly LightTraits[]): number {
  for (const section of sections) {
    for (let y = 15; y >= 0; y--) {
      const { opacity, sealed } = traits[section.get((y << 8) | line)];
      if (opacity > 0 || sealed & (1 << UP)) return section.y * 16 + y;
      if (sealed & (1 << DOWN)) return section.y * 16 + y - 1;
    }
  }
  return BOTTOMLESS;
}

/** The sky heights of all 256 lines of a column. */
export function skyHeights(sections: readonly Section[], traits: readonly LightTraits[]): Int32Array {
  const heights = new Int32Array(256);
  for (let line = 0; line < 256; line++) heights[line] = skyHeight(sections, line, traits);
  return heights;
}

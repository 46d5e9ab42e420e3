import { SECTION_CELLS } from '../world/cells.ts';
import { cellAcross, type Flood } from './flood.ts';
import {
  DARKNESS,
  FACE_CELLS,
  type LightSection,
  type LightTraits,
  MAX_LIGHT,
  OPEN_SKY,
  SKY,
} from './light-section.ts';

/** Gives a new section's cells that see the sky their light, and queues those that lie next to a shaded one. */
export function seedSky(section: LightSection, sky: Flood): void {
  const { heights } = section;
  const bottom = section.y * 16;
  if (heights.every((height) => height >= bottom + 15)) return;
  if (heights.every((height) => height < bottom)) {
    section.levels = OPEN_SKY;
    return;
  }
  section.levels = DARKNESS.slice();
  for (let line = 0; line < 256; line++) {
    const [x, z] = [line & 15, line >> 4];
    const shadedUpTo = Math.max(
      heights[line] + 1,
      heights[x > 0 ? line - 1 : line],
      heights[x < 15 ? line + 1 : line],
      heights[z > 0 ? line - 16 : line],
      heights[z < 15 ? line + 16 : line],
    );
    for (let y = Math.max(0, heights[line] + 1 - bottom); y < 16; y++) {
      section.levels[(y << 8) | line] = MAX_LIGHT << SKY;
      if (bottom + y <= shadedUpTo) sky.spread(section, (y << 8) | line);
    }
  }
}

/** Whether levels from a file agree with the blocks: full sky light just where the sky is seen, and every lamp lit. */
export function agrees(section: LightSection, levels: Uint8Array, traits: readonly LightTraits[]): boolean {
  for (let cell = 0; cell < SECTION_CELLS; cell++) {
    if ((levels[cell] >> SKY === MAX_LIGHT) !== section.seesSky(cell)) return false;
  }
  if (!section.blocks.some((state) => traits[state].emission > 0)) return true;
  return levels.every((level, cell) => (level & MAX_LIGHT) >= traits[section.blocks.get(cell)].emission);
}

/** Queues a new section's blocks that give light. */
export function seedEmitters(section: LightSection, traits: readonly LightTraits[], block: Flood): void {
  const emits = (state: number): boolean => traits[state].emission > 0;
  if (!section.blocks.some(emits)) return;
  for (let cell = 0; cell < SECTION_CELLS; cell++) if (emits(section.blocks.get(cell))) block.reset(section, cell);
}

/** Queues the cells on either side of a new section's borders that are brighter than the cell across. */
export function seedBorders(section: LightSection, sky: Flood, block: Flood): void {
  section.neighbors.forEach((neighbor, face) => {
    if (!neighbor || neighbor.levels === section.levels) return;
    for (const cell of FACE_CELLS[face]) {
      const across = cellAcross(cell, face);
      const here = section.levels[cell];
      const there = neighbor.levels[across];
      if (here === there) continue;
      const skyLead = (here >> SKY) - (there >> SKY);
      const blockLead = (here & MAX_LIGHT) - (there & MAX_LIGHT);
      if (skyLead > 1) sky.spread(section, cell);
      if (skyLead < -1) sky.spread(neighbor, across);
      if (blockLead > 1) block.spread(section, cell);
      if (blockLead < -1) block.spread(neighbor, across);
    }
  });
}

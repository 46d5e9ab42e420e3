import type { BlockSectionData } from '@ashlar/core';
import { SECTION_CELLS } from '@ashlar/core/internal';
import { AIR } from '../builds/state-table.ts';
import type { Area } from '../reading.ts';
import type { Chunk } from './chunk.ts';

/** Whether a square of blocks, given by its lowest corner, has any in the area. */
export function overlaps([x1, z1, x2, z2]: Area, x: number, z: number, side: number): boolean {
  return x <= x2 && z <= z2 && x + side > x1 && z + side > z1;
}

/** Turns what lies outside the area into air. */
export function cropChunk(chunk: Chunk, area: Area): Chunk {
  const lines = Array.from({ length: 256 }, (_, line) => line);
  const outside = lines.filter((line) => !overlaps(area, 16 * chunk.x + (line & 15), 16 * chunk.z + (line >> 4), 1));
  if (outside.length === 0) return chunk;
  const crop = (section: BlockSectionData): BlockSectionData => {
    const palette = section.palette.includes(AIR) ? section.palette : [...section.palette, AIR];
    const air = palette.indexOf(AIR);
    const indices = new (palette.length > 256 ? Uint16Array : Uint8Array)(SECTION_CELLS);
    indices.set(section.indices ?? []);
    for (const line of outside) for (let cell = line; cell < SECTION_CELLS; cell += 256) indices[cell] = air;
    return { ...section, palette, indices };
  };
  return { ...chunk, sections: chunk.sections.map(crop), isLit: false };
}

import type { BlockSectionData } from '@ashlar/core';
import { cellOf, SECTION_CELLS } from '@ashlar/core/internal';
import { checkLimit } from '../limits.ts';
import type { Area } from '../reading.ts';
import { AIR } from './state-table.ts';

export type Triple = readonly [number, number, number];

export interface GridSection extends BlockSectionData {
  readonly palette: number[];
  indices: Uint8Array | Uint16Array;
  /** By state: its place in the palette. */
  readonly slots: Map<number, number>;
}

/** Gathers blocks into sections. Only sections that get a block take memory. */
export class SectionGrid {
  readonly sections: GridSection[] = [];
  readonly #area: Area | undefined;
  /** By the x and z of a section, then by its y. */
  readonly #columns = new Map<number, Map<number, GridSection>>();
  /** Blocks mostly come in rows. */
  #recent: GridSection | undefined;

  /** Blocks outside the area are left out. */
  constructor(area: Area | undefined) {
    this.#area = area;
  }

  get(x: number, y: number, z: number): number {
    const section = this.#columns.get(columnKey(x, z))?.get(y >> 4);
    return section ? section.palette[section.indices[cellOf(x, y, z)]] : AIR;
  }

  set(x: number, y: number, z: number, state: number): void {
    const area = this.#area;
    if (area && (x < area[0] || z < area[1] || x > area[2] || z > area[3])) return;
    const section = this.#sectionAt(x, y, z);
    let slot = section.slots.get(state);
    if (slot === undefined) {
      slot = section.palette.push(state) - 1;
      section.slots.set(state, slot);
      if (slot === 256) section.indices = Uint16Array.from(section.indices);
    }
    section.indices[cellOf(x, y, z)] = slot;
  }

  /** Sets blocks of a box by their index in it: x runs fastest, then z, then y. Air changes nothing. */
  box(origin: Triple, [width, height, length]: Triple): (index: number, state: number) => void {
    const [x0, y0, z0] = origin;
    checkReach([...origin, x0 + width, y0 + height, z0 + length]);
    return (index, state) => {
      if (state === AIR) return;
      const row = Math.floor(index / width);
      const y = Math.floor(row / length);
      this.set(x0 + index - row * width, y0 + y, z0 + row - y * length, state);
    };
  }

  finish(): BlockSectionData[] {
    return this.sections.map(({ position, palette, indices }) => ({ position, palette, indices }));
  }

  #sectionAt(x: number, y: number, z: number): GridSection {
    const at = this.#recent?.position;
    if (this.#recent && at?.[0] === x >> 4 && at[1] === y >> 4 && at[2] === z >> 4) return this.#recent;
    this.#recent = this.#columns.get(columnKey(x, z))?.get(y >> 4) ?? this.#add(x, y, z);
    return this.#recent;
  }

  #add(x: number, y: number, z: number): GridSection {
    checkLimit('blockSections', this.sections.length + 1, 'It');
    const section: GridSection = {
      position: [x >> 4, y >> 4, z >> 4],
      palette: [AIR],
      indices: new Uint8Array(SECTION_CELLS),
      slots: new Map([[AIR, 0]]),
    };
    const column = this.#columns.get(columnKey(x, z)) ?? new Map<number, GridSection>();
    this.#columns.set(columnKey(x, z), column.set(y >> 4, section));
    this.sections.push(section);
    return section;
  }
}

export function checkReach(coordinates: readonly number[]): void {
  checkLimit('blockReach', Math.max(...coordinates.map(Math.abs)), 'It');
}

/** Distinct for all that is within reach, and a small integer near the origin. */
function columnKey(x: number, z: number): number {
  return (x >> 4) * 2 ** 23 + (z >> 4);
}

import { damaged } from '../errors.ts';
import { type Compound, integerAt } from '../nbt/tags.ts';
import type { Reading } from '../reading.ts';
import { grouped } from '../wording.ts';
import type { SectionGrid, Triple } from './section-grid.ts';
import type { StateNumbering } from './state-table.ts';

/** What the reader of a schematic or a structure fills. */
export interface Build {
  readonly table: StateNumbering;
  readonly grid: SectionGrid;
  readonly reading: Reading;
}

export type BuildReader = (root: Compound, build: Build) => Promise<void>;

/** Bytes of empty space that are skipped between two pauses. */
export const LONGEST_SKIP = 2 ** 22;

/** Of a Sponge or MCEdit schematic, whose sides are unsigned shorts. */
export function sizeOf(schematic: Compound): Triple {
  const side = (name: string): number => {
    const value = integerAt(schematic, name);
    return value < 0 ? value & 0xffff : value;
  };
  return [side('Width'), side('Height'), side('Length')];
}

export function tooFewBlocks(size: Triple, found: number): Error {
  return damaged(`Its size is ${size.join(' x ')}, but it has data for only ${grouped(Math.floor(found))} blocks`);
}

export function notInPalette(index: number): Error {
  return damaged(`A block has the number ${index}, which is not in the palette`);
}

import { AshlarError } from '@ashlar/core';
import { damaged } from '../errors.ts';
import { type Compound, compoundsAt, integerAt, listAt, tripleAt } from '../nbt/tags.ts';
import { type Build, notInPalette } from './build.ts';
import { checkReach } from './section-grid.ts';
import { AIR, idsOfLongPalette } from './state-table.ts';

/** Blocks between two pauses. */
const STRIDE = 2 ** 12;

/** What a structure block saves. Some, such as shipwrecks, have several palettes, of which the game picks one. */
export async function readStructure(root: Compound, { table, grid, reading }: Build): Promise<void> {
  const palettes = root.palettes === undefined ? [listAt(root, 'palette')] : listAt(root, 'palettes');
  if (palettes.length === 0 || !palettes.every(Array.isArray)) throw damaged('Its palettes are not lists of blocks');
  const palette = palettes[reading.palette];
  if (!Array.isArray(palette)) {
    const choice = palettes.length === 1 ? 'only palette 0' : `palettes 0 to ${palettes.length - 1}`;
    throw new AshlarError('bad-palette', `There is no palette ${reading.palette}: the structure has ${choice}.`);
  }
  const states = await idsOfLongPalette(palette, table, reading.step(0.1));
  const blocks = compoundsAt(root, 'blocks');
  const pause = reading.step(1);
  for (const [index, block] of blocks.entries()) {
    if (index % STRIDE === 0) await pause(index / blocks.length);
    const [position, number] = [tripleAt(block, 'pos'), integerAt(block, 'state')];
    if (states[number] === undefined) throw notInPalette(number);
    checkReach(position);
    if (states[number] !== AIR) grid.set(...position, states[number]);
  }
}

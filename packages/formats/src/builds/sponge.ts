import { AshlarError } from '@ashlar/core';
import { ByteReader } from '../bytes/byte-reader.ts';
import { damaged } from '../errors.ts';
import { arrayAt, type Compound, compoundAt, integerAt, isCompound } from '../nbt/tags.ts';
import { type Build, LONGEST_SKIP, notInPalette, sizeOf, tooFewBlocks } from './build.ts';
import { AIR, idsOfLongPalette } from './state-table.ts';

/** Blocks, or runs of air, between two pauses. */
const STRIDE = 2 ** 14;

/** A Sponge schematic of version 1 to 3. Its lowest corner goes to the origin. */
export async function readSponge(schematic: Compound, { table, grid, reading }: Build): Promise<void> {
  const version = schematic.Version;
  if (typeof version === 'number' && version > 3) {
    throw new AshlarError(
      'unsupported-version',
      `This is a Sponge schematic of version ${version}. Save it as version 3.`,
    );
  }
  const size = sizeOf(schematic);
  // In version 3 the blocks are optional, and have a compound of their own.
  if (version === 3 && !schematic.Blocks && !schematic.BlockData) return;
  const blocks = isCompound(schematic.Blocks) ? schematic.Blocks : schematic;
  const data = arrayAt(blocks, blocks === schematic ? 'BlockData' : 'Data', 1);
  const palette = compoundAt(blocks, 'Palette');
  const names = Object.keys(palette);
  const ids = await idsOfLongPalette(names, table, reading.step(0.1));
  const states = new Map(names.map((name, index) => [integerAt(palette, name), ids[index]]));

  const volume = size[0] * size[1] * size[2];
  if (data.length < volume) throw tooFewBlocks(size, data.length);
  const put = grid.box([0, 0, 0], size);
  const reader = new ByteReader(data.pieces);
  const pause = reading.step(1);
  for (let index = 0; index < volume; ) {
    await pause(index / volume);
    for (const stop = Math.min(volume, index + STRIDE); index < stop; index++) {
      if (reader.remaining === 0) throw tooFewBlocks(size, index);
      const number = readVarint(reader);
      const state = states.get(number);
      if (state === undefined) throw notInPalette(number);
      if (state === AIR) index += skipRepeats(reader, number);
      else put(index, state);
    }
  }
}

/** Seven bits a byte, the lowest first. The top bit says that another byte follows. */
function readVarint(reader: ByteReader): number {
  for (let value = 0, shift = 0; shift < 35; shift += 7) {
    const byte = reader.byte();
    value |= (byte & 127) << shift;
    if (byte < 128) return value;
  }
  throw damaged('The number of a block is longer than five bytes');
}

/** Skips the varints of one or two bytes that repeat `number`, and returns how many they were. */
function skipRepeats(reader: ByteReader, number: number): number {
  if (number >>> 14) return 0;
  const width = number < 128 ? 1 : 2;
  const [first, second] = width === 1 ? [number, number] : [(number & 127) | 128, number >> 7];
  const count = Math.floor(reader.runLength(first, second, LONGEST_SKIP) / width);
  reader.skip(count * width);
  return count;
}

import { ByteReader, joined } from '../bytes/byte-reader.ts';
import { arrayAt, type Compound, compoundAt, listAt, tripleAt } from '../nbt/tags.ts';
import { type Pause, partOf } from '../reading.ts';
import { type Build, LONGEST_SKIP, notInPalette, tooFewBlocks } from './build.ts';
import { bitsFor, longsFor, unpackLongs } from './packed-longs.ts';
import type { Triple } from './section-grid.ts';
import { AIR, idsOfLongPalette } from './state-table.ts';

/** Values that are unpacked at a time. A multiple of 64 ends with a long, whatever their width. */
const BATCH = 512;

/** A Litematica schematic. Each region stands where the file puts it; where two overlap, the later one's blocks win. */
export async function readLitematica(root: Compound, build: Build): Promise<void> {
  const regions = compoundAt(root, 'Regions');
  const names = Object.keys(regions);
  const pause = build.reading.step(1);
  for (const [index, name] of names.entries()) {
    await readRegion(compoundAt(regions, name), build, partOf(pause, index, names.length));
  }
}

async function readRegion(region: Compound, { table, grid, reading }: Build, pause: Pause): Promise<void> {
  const [position, extent] = [tripleAt(region, 'Position'), tripleAt(region, 'Size')];
  // A negative size reaches backward from the position. The blocks are stored from the lowest corner all the same.
  const lowest = (axis: number): number => position[axis] + Math.min(0, extent[axis] + 1);
  const size: Triple = [Math.abs(extent[0]), Math.abs(extent[1]), Math.abs(extent[2])];
  const volume = size[0] * size[1] * size[2];
  if (volume === 0) return;
  const states = await idsOfLongPalette(listAt(region, 'BlockStatePalette'), table, () => pause(0));
  const bits = Math.max(2, bitsFor(states.length));
  const data = arrayAt(region, 'BlockStates', 8);
  if (data.length < longsFor(volume, bits, true)) throw tooFewBlocks(size, (64 * data.length) / bits);

  const put = grid.box([lowest(0), lowest(1), lowest(2)], size);
  const putAll = (first: number, values: Uint16Array): void => {
    for (let at = 0; at < values.length; at++) if (states[values[at]] !== AIR) put(first + at, states[values[at]]);
  };
  const reader = new ByteReader(data.pieces);
  const batch = new Uint16Array(BATCH);
  const batchBytes = (BATCH * bits) / 8;
  for (let first = 0; first < volume; ) {
    if (reading.isDue) await pause(first / volume);
    const empty = states[0] === AIR ? Math.floor(reader.runLength(0, 0, LONGEST_SKIP) / batchBytes) : 0;
    if (empty > 0) {
      reader.skip(empty * batchBytes);
      first += empty * BATCH;
      continue;
    }
    const values = batch.subarray(0, Math.min(BATCH, volume - first));
    const greatest = unpackLongs(joined(reader.take(Math.min(batchBytes, reader.remaining))), bits, true, values);
    if (greatest >= states.length) throw notInPalette(greatest);
    putAll(first, values);
    first += BATCH;
  }
}

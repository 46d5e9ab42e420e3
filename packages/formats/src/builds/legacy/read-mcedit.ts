import { AshlarError } from '@ashlar/core';
import { bedrockError } from '../../bedrock.ts';
import { ByteReader, joined } from '../../bytes/byte-reader.ts';
import { arrayAt, type Compound, isCompound, type NumberArray } from '../../nbt/tags.ts';
import { quote } from '../../wording.ts';
import { type Build, LONGEST_SKIP, sizeOf, tooFewBlocks } from '../build.ts';
import { applyBlockEntities } from './block-entities.ts';
import { LegacyStates } from './legacy-blocks.ts';
import { fitToNeighbors } from './neighbors.ts';

/** Blocks that are read at a time. It is even, so that it ends with a byte of AddBlocks. */
const BATCH = 4096;

/** An MCEdit schematic: an id and a data value for each block. Its lowest corner goes to the origin. */
export async function readMcedit(schematic: Compound, { table, grid, reading }: Build): Promise<void> {
  const { Materials: materials = 'Alpha' } = schematic;
  if (materials === 'Pocket') throw bedrockError('schematic');
  if (typeof materials === 'string' && materials !== 'Alpha') {
    const message = `Its blocks are numbered as in ${quote(materials)}. Only Java Edition's "Alpha" is read.`;
    throw new AshlarError('unsupported-version', message);
  }
  const size = sizeOf(schematic);
  const volume = size[0] * size[1] * size[2];
  const [ids, data] = ['Blocks', 'Data'].map((name) => arrayAt(schematic, name, 1));
  if (Math.min(ids.length, data.length) < volume) throw tooFewBlocks(size, Math.min(ids.length, data.length));
  // Ids above 255 have their high bits in half a byte of AddBlocks, or in a whole byte of Add.
  const highName = ['AddBlocks', 'Add'].find((name) => schematic[name] !== undefined);
  const high = highName === undefined ? undefined : arrayAt(schematic, highName, 1);
  const blocksPerByte = highName === 'Add' ? 1 : 2;
  const evenShift = isFromWorldEdit(schematic) ? 0 : 4;

  const states = new LegacyStates(table, modNames(schematic));
  const put = grid.box([0, 0, 0], size);
  const [idReader, dataReader, highReader] = [ids, data, high].map(readerOf);
  const pause = reading.step(0.5);
  for (let first = 0; first < volume; ) {
    await pause(first / volume);
    const noLow = idReader.runLength(0, 0, LONGEST_SKIP);
    const noHigh = highReader.remaining === 0 ? Infinity : blocksPerByte * highReader.runLength(0, 0, noLow);
    const empty = BATCH * Math.floor(Math.min(noLow, noHigh) / BATCH);
    const count = Math.min(empty || BATCH, volume - first);
    const highCount = Math.min(Math.ceil(count / blocksPerByte), highReader.remaining);
    const batch = [idReader.take(count), dataReader.take(count), highReader.take(highCount)];
    if (empty === 0) {
      const [low, values, highs] = batch.map(joined);
      for (let at = 0; at < count; at++) {
        const place = blocksPerByte === 1 ? at : at >> 1;
        const shift = blocksPerByte === 1 ? 0 : evenShift ^ (4 * (at & 1));
        const id = place < highs.length ? low[at] | (((highs[place] >> shift) & 15) << 8) : low[at];
        if (id !== 0) put(first + at, states.ofNumbers(id, values[at] & 15));
      }
    }
    first += count;
  }
  applyBlockEntities(schematic.TileEntities, grid, states);
  await fitToNeighbors(grid, states, reading.step(1));
}

function readerOf(array: NumberArray | undefined): ByteReader {
  return new ByteReader(array?.pieces ?? []);
}

/** MCEdit and Schematica put a pair's first block in the high half of a byte of AddBlocks, and WorldEdit in the low. */
function isFromWorldEdit({ WEOriginX, WEOffsetX }: Compound): boolean {
  return (WEOriginX ?? WEOffsetX) !== undefined;
}

/** Schematica and MCEdit Unified each note which block an id stood for. */
function modNames({ SchematicaMapping: byName, BlockIDs: byId }: Compound): Map<number, string> {
  const pairs = [
    ...Object.entries(isCompound(byName) ? byName : {}).map(([name, id]) => [id, name]),
    ...Object.entries(isCompound(byId) ? byId : {}).map(([id, name]) => [Number(id), name]),
  ];
  return new Map(pairs.filter((pair): pair is [number, string] => typeof pair[1] === 'string'));
}

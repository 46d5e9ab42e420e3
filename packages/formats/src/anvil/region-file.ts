import { AshlarError } from '@ashlar/core';
import { checkLimit } from '../limits.ts';
import { cutShort, joined, type Pieces } from '../nbt/byte-reader.ts';
import { inflate } from '../nbt/inflate.ts';
import { readNbt } from '../nbt/read-nbt.ts';
import { type Compound, damaged, isCompound } from '../nbt/tags.ts';
import type { Pause } from '../reading.ts';
import { unpackLz4 } from './lz4.ts';

const SECTOR = 4096;
const [GZIP, ZLIB, RAW, LZ4] = [1, 2, 3, 4];
/** Added to the compression of a chunk that is too large for its region, and has a file of its own. */
const EXTERNAL = 128;

/** A chunk's place among the 32x32 of its region, and where its data starts. */
export interface ChunkSlot {
  readonly x: number;
  readonly z: number;
  readonly offset: number;
}

/** The region's x and z, counted in regions, where its name gives them. */
export function regionPlace(name: string): [x: number, z: number] | undefined {
  const match = /(?:^|[\\/])r\.(-?\d{1,5})\.(-?\d{1,5})\b[^\\/]*$/i.exec(name);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

/** Where a region that was renamed belongs, by the first chunk that can be read. */
export async function locateRegion(region: Uint8Array, slots: ChunkSlot[], pause: Pause): Promise<[number, number]> {
  for (const slot of slots) {
    await pause(0);
    const root = await unpackChunk(region, slot, () => Promise.reject(cutShort()))
      .then(readNbt)
      .catch((): Compound => ({}));
    const { xPos, zPos } = isCompound(root.Level) ? root.Level : root;
    if (typeof xPos === 'number' && typeof zPos === 'number') return [xPos >> 5, zPos >> 5];
  }
  return [0, 0];
}

/** The first sector has four bytes for each chunk: three for its first sector, and one for how many it has. */
export function listChunks(region: Uint8Array): ChunkSlot[] {
  if (region.length < 2 * SECTOR) throw cutShort();
  const view = new DataView(region.buffer, region.byteOffset, SECTOR);
  const slots = Array.from({ length: 1024 }, (_, index) => ({
    x: index & 31,
    z: index >> 5,
    offset: (view.getUint32(4 * index) >>> 8) * SECTOR,
  }));
  return slots.filter(({ offset }) => offset > 0);
}

/** A chunk's NBT. Its data starts with a length of four bytes, which counts the byte of compression that follows. */
export async function unpackChunk(
  region: Uint8Array,
  { offset }: ChunkSlot,
  readExternal: () => Promise<Uint8Array>,
): Promise<Pieces> {
  if (offset + 5 > region.length) throw cutShort();
  const length = new DataView(region.buffer, region.byteOffset + offset, 4).getUint32(0);
  if (offset < 2 * SECTOR || length === 0 || length > 256 * SECTOR) throw damaged('There is no chunk at its place');
  if (offset + 4 + length > region.length) throw cutShort();
  const flags = region[offset + 4];
  const compression = flags & ~EXTERNAL;
  if (compression < GZIP || compression > LZ4) {
    throw new AshlarError('unsupported', `Its compression is of type ${flags}, and not gzip, zlib, LZ4 or none.`);
  }
  const packed = flags & EXTERNAL ? await readExternal() : region.subarray(offset + 5, offset + 4 + length);
  if (compression === RAW) return [packed];
  if (compression === LZ4) return [joined(unpackLz4(packed))];
  const pieces: Uint8Array[] = [];
  let total = 0;
  await inflate(packed, compression === ZLIB ? 'deflate' : 'gzip', (output) => {
    total += output.length;
    checkLimit('chunkBytes', total, 'It');
    pieces.push(output);
  });
  return [joined(pieces)];
}

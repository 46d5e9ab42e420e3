import { AshlarError } from '@ashlar/core';
import { joined, type Pieces } from '../bytes/byte-reader.ts';
import { viewOf } from '../bytes/data-view.ts';
import { inflate } from '../bytes/inflate.ts';
import { cutShort, damaged } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { readNbt } from '../nbt/read-nbt.ts';
import { type Compound, isCompound } from '../nbt/tags.ts';
import type { Pause } from '../reading.ts';
import { unpackLz4 } from './lz4.ts';

const SECTOR = 4096;
const [GZIP, ZLIB, RAW, LZ4] = [1, 2, 3, 4];
/** Added to the compression of a chunk that is too large for its region, and has a file of its own. */
const EXTERNAL = 128;
/** All that the table can count. Spigot and Forge write it for a longer chunk too, and keep that in the region. */
const MOST_SECTORS = 255;

/** A chunk's place among the 32x32 of its region, and where its data starts. */
export interface ChunkSlot {
  readonly x: number;
  readonly z: number;
  readonly offset: number;
  readonly sectors: number;
}

/** The region's x and z, counted in regions, where its name gives them. */
export function regionPlace(name: string): [x: number, z: number] | undefined {
  const match = /(?:^|[\\/])r\.(-?\d{1,5})\.(-?\d{1,5})\b[^\\/]*$/i.exec(name);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

/** An .mca file: a table of 32x32 chunks, each of which is compressed alone. */
export class RegionFile {
  readonly slots: readonly ChunkSlot[];
  readonly #bytes: Uint8Array;
  #unpacked = 0;

  /** The first sector has four bytes for each chunk: three for its first sector, and one for how many it has. */
  constructor(bytes: Uint8Array) {
    if (bytes.length < 2 * SECTOR) throw cutShort();
    const view = viewOf(bytes);
    const slots = Array.from({ length: 1024 }, (_, index) => ({
      x: index & 31,
      z: index >> 5,
      offset: (view.getUint32(4 * index) >>> 8) * SECTOR,
      sectors: view.getUint8(4 * index + 3),
    }));
    this.slots = slots.filter(({ offset }) => offset > 0);
    this.#bytes = bytes;
  }

  /** Where a region that was renamed belongs, by the first chunk that can be read. */
  async locate(pause: Pause): Promise<[x: number, z: number]> {
    for (const slot of this.slots) {
      await pause(0);
      const root = await this.read(slot, () => Promise.reject(cutShort()), pause).catch((): Compound => ({}));
      const { xPos, zPos } = isCompound(root.Level) ? root.Level : root;
      if (typeof xPos === 'number' && typeof zPos === 'number') return [xPos >> 5, zPos >> 5];
    }
    return [0, 0];
  }

  /** A chunk's data starts with a length of four bytes, which counts the byte of compression that follows. */
  async read({ offset, sectors }: ChunkSlot, readExternal: () => Promise<Uint8Array>, pause: Pause): Promise<Compound> {
    const bytes = this.#bytes;
    if (offset + 5 > bytes.length) throw cutShort();
    const length = viewOf(bytes).getUint32(offset);
    const isTooLong = length > MOST_SECTORS * SECTOR && sectors < MOST_SECTORS;
    if (offset < 2 * SECTOR || length === 0 || isTooLong) throw damaged('There is no chunk at its place');
    if (offset + 4 + length > bytes.length) throw cutShort();
    const flags = bytes[offset + 4];
    const compression = flags & ~EXTERNAL;
    if (compression < GZIP || compression > LZ4) {
      const message = `Its compression is of type ${flags}, and not gzip, zlib, LZ4 or none.`;
      throw new AshlarError('unsupported-compression', message);
    }
    const packed = flags & EXTERNAL ? await readExternal() : bytes.subarray(offset + 5, offset + 4 + length);
    return readNbt([joined(await this.#unpack(packed, compression))], pause);
  }

  async #unpack(packed: Uint8Array, compression: number): Promise<Pieces> {
    const pieces: Uint8Array[] = [];
    const before = this.#unpacked;
    const receive = (output: Uint8Array): void => {
      this.#unpacked += output.length;
      checkLimit('chunkBytes', this.#unpacked - before, 'It');
      // Slots may share their data, so a small file could otherwise be unpacked a thousand times over.
      checkLimit('unpackedBytes', this.#unpacked, 'Its region');
      pieces.push(output);
    };
    if (compression === RAW) receive(packed);
    else if (compression === LZ4) for (const block of unpackLz4(packed)) receive(block);
    else for await (const { output } of inflate(packed, compression === ZLIB ? 'deflate' : 'gzip')) receive(output);
    return pieces;
  }
}

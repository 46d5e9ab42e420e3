import { viewOf } from '../bytes/data-view.ts';
import { cutShort, damaged } from '../errors.ts';
import { xxhash32 } from './xxhash.ts';

const MAGIC = 'LZ4Block';
const HEADER_BYTES = 21;
const LARGEST_BLOCK = 2 ** 25;
const [STORED, COMPRESSED] = [0x10, 0x20];

/** Of a block's unpacked bytes. lz4-java has a seed of its own, and keeps only 28 bits. */
export function blockChecksum(block: Uint8Array): number {
  return xxhash32(block, 0x9747b28c) & 0xfffffff;
}

/**
 * Unpacks the block stream of lz4-java, which the game writes and which is not LZ4's frame format. Each block has:
 *
 * | bytes | content |
 * |---|---|
 * | 8 | `LZ4Block` |
 * | 1 | the method, in the high four bits |
 * | 4, 4, 4 | little-endian: the packed length, the unpacked length (0 ends the stream) and a checksum |
 */
export function* unpackLz4(bytes: Uint8Array): Generator<Uint8Array> {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; ) {
    if (at + HEADER_BYTES > bytes.length) throw cutShort();
    const method = bytes[at + 8] & 0xf0;
    if (String.fromCharCode(...bytes.subarray(at, at + 8)) !== MAGIC) throw badBlock();
    const [packedLength, length] = [view.getUint32(at + 9, true), view.getUint32(at + 13, true)];
    if (length === 0) break;
    const packed = bytes.subarray(at + HEADER_BYTES, at + HEADER_BYTES + packedLength);
    if (packed.length < packedLength) throw cutShort();
    if ((method !== STORED && method !== COMPRESSED) || length > LARGEST_BLOCK) throw badBlock();
    const block = method === STORED ? packed : unpackBlock(packed, length);
    if (blockChecksum(block) !== view.getUint32(at + 17, true)) throw damaged('Its LZ4 data has a wrong checksum');
    yield block;
    at += HEADER_BYTES + packedLength;
  }
}

/** A block is a row of sequences: a token of two lengths, bytes to copy, and how far back a match starts. */
function unpackBlock(packed: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  let [from, to] = [0, 0];
  const extended = (nibble: number): number => {
    let sum = nibble;
    for (let more = nibble === 15; more && from < packed.length; more = packed[from++] === 255) sum += packed[from];
    return sum;
  };
  while (from < packed.length) {
    const token = packed[from++];
    const literalsEnd = to + extended(token >> 4);
    if (literalsEnd > length || from + literalsEnd - to > packed.length) throw badBlock();
    while (to < literalsEnd) output[to++] = packed[from++];
    if (from === packed.length) break;
    const distance = packed[from++] | (packed[from++] << 8);
    const matchEnd = to + extended(token & 15) + 4;
    if (distance === 0 || distance > to || matchEnd > length) throw badBlock();
    for (; to < matchEnd; to++) output[to] = output[to - distance];
  }
  if (to < length) throw badBlock();
  return output;
}

function badBlock(): Error {
  return damaged('Its LZ4 data does not unpack');
}

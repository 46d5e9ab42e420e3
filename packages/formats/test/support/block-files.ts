import { deflateSync, gzipSync } from 'node:zlib';
import { readModel } from '@ashlar/formats';
import { expect } from 'vitest';
import { blockChecksum } from '../../src/anvil/lz4.ts';
import { byte, nbt, packLongs, short } from './nbt-writer.ts';

export const readBytes = (bytes, options, name = 'file') => readModel({ name, bytes }, options);
export const refusal = (code, words) => ({ code, message: expect.stringContaining(words) });

/** Every block but air, as `{ 'x,y,z': key }` without `minecraft:`. */
export function blocksOf({ blocks: { states, sections } }) {
  const found = {};
  for (const { position, palette, indices } of sections) {
    for (let cell = 0; cell < 4096; cell++) {
      const { key } = states[palette[indices?.[cell] ?? 0]];
      if (key === 'air') continue;
      const place = [cell & 15, cell >> 8, (cell >> 4) & 15].map((offset, axis) => 16 * position[axis] + offset);
      found[place] = key.replace('minecraft:', '');
    }
  }
  return found;
}

/** What `blocksOf` should give for a box whose cells run along x, then z, then y. */
export function boxOf(keys, [width, , length], origin = [0, 0, 0]) {
  const placeOf = (index) => [index % width, Math.floor(index / width / length), Math.floor(index / width) % length];
  const entries = keys.map((key, index) => [placeOf(index).map((offset, axis) => origin[axis] + offset), key]);
  return Object.fromEntries(entries.filter(([, key]) => key !== 'air'));
}

/** Air and `count - 1` other states, and `cells` scattered picks among them. */
export function mixture(count, cells) {
  const names = Array.from({ length: count }, (_, index) => (index ? `block_${index}` : 'air'));
  const values = Array.from({ length: cells }, (_, cell) => (count - 1 + cell * 7919) % count);
  return { names, values, keys: values.map((value) => names[value]) };
}

const paletteOf = (names) => names.map((name) => ({ Name: `minecraft:${name}` }));
export const sides = ([width, height, length]) => ({
  Width: short(width),
  Height: short(height),
  Length: short(length),
});

export function sponge(version, size, { names, values }) {
  const Palette = Object.fromEntries(names.map((name, index) => [name, index]));
  const data = Uint8Array.from(values.flatMap((value) => (value < 128 ? value : [value | 128, value >> 7])));
  const head = { Version: version, ...sides(size) };
  return version < 3
    ? { ...head, Palette, BlockData: data }
    : { Schematic: { ...head, Blocks: { Palette, Data: data } } };
}

export function litematicaRegion(position, size, { names, values }) {
  const triple = ([x, y, z]) => ({ x, y, z });
  const BlockStates = packLongs(values, Math.max(2, Math.ceil(Math.log2(names.length))), true);
  return { Position: triple(position), Size: triple(size), BlockStatePalette: paletteOf(names), BlockStates };
}

/** A section as 1.18 and later write it, or with `straddles` given, as earlier versions do. */
export function section(y, { names, values }, straddles) {
  const data = packLongs(values, Math.max(4, Math.ceil(Math.log2(names.length))), straddles);
  if (straddles !== undefined) return { Y: byte(y), Palette: paletteOf(names), BlockStates: data };
  return { Y: byte(y), block_states: { palette: paletteOf(names), data: names.length > 1 ? data : undefined } };
}

/** A chunk with one block, at its lowest corner. */
export function chunkWith(name, x, z, more = {}) {
  const values = Array.from({ length: 4096 }, (_, cell) => +(cell === 0));
  return { xPos: x, zPos: z, sections: [{ ...section(0, { names: ['air', name], values }), ...more }] };
}

/** lz4-java's stream, in blocks of 1,000 bytes. Every other one is stored, and the rest match runs of one byte. */
function lz4(bytes) {
  const extension = (length) =>
    length < 15 ? [] : [...Array(Math.floor((length - 15) / 255)).fill(255), (length - 15) % 255];
  const compress = (block) =>
    [...block.toString('latin1').matchAll(/(.*?(.))(?:(\2{4,})(?=.)|$)/gs)].flatMap(([, literals, , run]) => [
      (Math.min(literals.length, 15) << 4) | (run ? Math.min(run.length - 4, 15) : 0),
      ...extension(literals.length),
      ...Buffer.from(literals, 'latin1'),
      ...(run ? [1, 0, ...extension(run.length - 4)] : []),
    ]);
  const blocks = Array.from({ length: Math.ceil(bytes.length / 1000) + 1 }, (_, index) => {
    const block = bytes.subarray(1000 * index, 1000 * index + 1000);
    const packed = index % 2 ? block : Buffer.from(compress(block));
    const lengths = Buffer.from(Int32Array.of(packed.length, block.length, blockChecksum(block)).buffer);
    return Buffer.concat([Buffer.from('LZ4Block'), Buffer.of(index % 2 ? 0x10 : 0x20), lengths, packed]);
  });
  return Buffer.concat(blocks);
}

export const COMPRESSIONS = { 1: gzipSync, 2: deflateSync, 3: (bytes) => bytes, 4: lz4 };

/** Each entry is a chunk's tags, or `{ root, compression, packed }`. */
export function region(entries) {
  const parts = [Buffer.alloc(8192)];
  let sector = 2;
  for (const entry of entries) {
    const { root = entry, compression = 2, packed = COMPRESSIONS[compression](nbt(root)) } = entry;
    const { xPos = 0, zPos = 0 } = root.Level ?? root;
    const count = Math.ceil((packed.length + 5) / 4096);
    parts[0].writeUInt32BE(sector * 256 + Math.min(count, 255), 4 * ((xPos & 31) + 32 * (zPos & 31)));
    const data = Buffer.alloc(4096 * count);
    data.writeUInt32BE(packed.length + 1);
    data[4] = compression;
    data.set(packed, 5);
    parts.push(data);
    sector += count;
  }
  return Buffer.concat(parts);
}

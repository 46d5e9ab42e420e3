import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gunzip } from '../src/bytes/gunzip.ts';
import {
  blocksOf,
  boxOf,
  litematicaRegion,
  mixture,
  readBytes,
  refusal,
  sides,
  sponge,
} from './support/block-files.ts';
import { nbt, rawTag } from './support/nbt-writer.ts';

const read = (root, options) => readBytes(gzipSync(nbt(root)), options);
const SIZE = [19, 3, 18];
const VOLUME = 19 * 3 * 18;

test.each([1, 2, 3])('Sponge %i, with numbers of one byte and of two', async (version) => {
  const blocks = mixture(300, VOLUME);
  expect(blocksOf(await read(sponge(version, SIZE, blocks)))).toEqual(boxOf(blocks.keys, SIZE));
});

test('a file is the same raw, gzipped, gzipped twice, padded or zipped', async () => {
  const raw = nbt(sponge(2, SIZE, mixture(5, VOLUME)), 'Schematic');
  const expected = await readBytes(raw);
  const zip = zipSync({ 'hut/hut.schem': gzipSync(raw), 'hut/read me.txt': raw });
  const padded = [Buffer.alloc(9), Buffer.from('\r\n'), Buffer.from('<!-- served in 3 ms -->')].map((padding) =>
    Buffer.concat([gzipSync(raw), padding]),
  );
  for (const bytes of [zip, gzipSync(raw), gzipSync(gzipSync(raw)), ...padded]) {
    expect(await readBytes(bytes)).toEqual(expected);
  }
});

test('keys get a namespace and sorted properties, and all air is one', async () => {
  const names = ['oak_slab[waterlogged=false,type=top]', 'cave_air', 'minecraft:void_air', 'mod:büs h😀[]{x:1}'];
  const { blocks } = await read(sponge(2, [4, 1, 1], { names, values: [0, 1, 2, 3] }));
  const keys = ['air', 'minecraft:oak_slab[type=top,waterlogged=false]', 'mod:büs_h😀'];
  expect(blocks.states).toEqual(keys.map((key) => ({ key })));
});

describe('Litematica', () => {
  test.each([2, 5, 100, 600])('a palette of %i, whose values straddle longs', async (count) => {
    const size = [23, 9, 21];
    const blocks = mixture(count, 23 * 9 * 21);
    const model = await read({ Regions: { main: litematicaRegion([0, 0, 0], size, blocks) } });
    expect(blocksOf(model)).toEqual(boxOf(blocks.keys, size));
  });

  test('a negative size reaches backward, and air does not erase another region', async () => {
    const first = litematicaRegion([1, 0, -20], [-3, -1, 1], { names: ['air', 'a', 'b'], values: [1, 1, 2] });
    const second = litematicaRegion([-1, 0, -20], [2, 1, 1], { names: ['air', 'c'], values: [0, 1] });
    const model = await read({ Regions: { first, second } });
    expect(blocksOf(model)).toEqual({ '-1,0,-20': 'a', '0,0,-20': 'c', '1,0,-20': 'b' });
  });
});

test('a structure shows its first palette, or the one asked for', async () => {
  const palettes = ['oak', 'birch'].map((wood) => [{ Name: `${wood}_log`, Properties: { axis: 'x' } }]);
  const root = { size: [2, 3, 4], palettes, blocks: [{ pos: [1, 2, 3], state: 0 }] };
  expect(blocksOf(await read(root))).toEqual({ '1,2,3': 'oak_log[axis=x]' });
  expect(blocksOf(await read(root, { palette: 1 }))).toEqual({ '1,2,3': 'birch_log[axis=x]' });
  await expect(read(root, { palette: 2 })).rejects.toMatchObject(refusal('bad-palette', '0 to 1'));
});

test('an area includes both corners, in any order', async () => {
  const root = sponge(2, [4, 1, 3], { names: ['a'], values: Array(12).fill(0) });
  expect(Object.keys(blocksOf(await read(root, { area: [2, 9, 1, 2] })))).toEqual(['1,0,2', '2,0,2']);
  expect((await read(root, { area: [9, 9, 9, 9] })).warnings).toEqual([
    expect.stringContaining('no blocks in the area'),
  ]);
  await expect(read(root, { area: [1, 2, 3] })).rejects.toMatchObject(refusal('bad-area', '1,2,3'));
});

describe('a huge, nearly empty schematic', () => {
  // More than is skipped at one go.
  const size = [260, 64, 260];
  const volume = 260 * 64 * 260;
  const ends = (array, last = 1) => Object.assign(array, { 0: last, [array.length - 1]: last });
  const longs = Object.assign(new BigUint64Array(volume / 32), { 0: 1n, [volume / 32 - 1]: 1n << 62n });
  const region = { ...litematicaRegion([0, 0, 0], size, { names: ['air', 'stone'], values: [] }), BlockStates: longs };
  const wideAir = () => ends(Buffer.alloc(2 * volume - 2, Buffer.of(1, 200)));
  const FILES = {
    Sponge: () => ({ ...sides(size), Palette: { air: 200, stone: 1 }, BlockData: wideAir() }),
    Litematica: () => ({ Regions: { region } }),
    MCEdit: () => ({ ...sides(size), Blocks: ends(new Uint8Array(volume)), Data: new Uint8Array(volume) }),
  };

  test.each(Object.keys(FILES))('%s takes a few pages and two sections', async (format) => {
    const bytes = gzipSync(nbt(FILES[format]()), { level: 1 });
    const model = await readBytes(bytes);
    expect(blocksOf(model)).toEqual({ '0,0,0': 'stone', '259,63,259': 'stone' });
    expect(model.blocks.sections).toHaveLength(2);
    expect(new Set(await gunzip(bytes, async () => {})).size).toBeLessThan(8);
  });
});

describe('progress', () => {
  const bytes = gzipSync(nbt(sponge(2, [100, 100, 100], { names: ['a', 'b'], values: mixture(2, 1e6).values })));

  test('never falls, ends with 1, and lets other tasks run', async () => {
    const shares = [];
    let turns = 0;
    const timer = setInterval(() => turns++);
    await readBytes(bytes, { onProgress: (share) => shares.push(share) }).finally(() => clearInterval(timer));
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.slice(-2).map(Math.floor)).toEqual([0, 1]);
    expect(turns).toBeGreaterThan(0);
  });

  test('aborting rejects with the reason', async () => {
    const controller = new AbortController();
    const shares = [];
    const onProgress = (share) => shares.push(share) && controller.abort('enough');
    await expect(readBytes(bytes, { signal: controller.signal, onProgress })).rejects.toBe('enough');
    expect(shares).toHaveLength(1);
  });
});

describe('refusals name the cause', () => {
  const good = sponge(2, SIZE, mixture(300, VOLUME));
  const zipped = gzipSync(nbt(good));
  const nested = Array.from({ length: 513 }).reduce((inner) => ({ inner }), {});
  const hugeList = Buffer.concat([Buffer.from([10, 0, 0, 9, 0, 0, 10, 1, 0, 0, 0]), Buffer.alloc(2 ** 24 + 1)]);
  const far = litematicaRegion([2e9, 0, 0], [1, 1, 1], mixture(2, 1));
  test.each([
    ['cut-file', 'cut short', zipped.subarray(0, 900)],
    ['cut-file', 'cut short', nbt(good).subarray(0, 900)],
    ['cut-file', 'cut short', nbt({ BlockData: rawTag(12, 127, 255, 255, 255) })],
    ['bad-file', 'compressed data does not unpack', Object.assign(Buffer.from(zipped), { [zipped.length - 6]: 0 })],
    ['bad-file', 'length of -1', nbt({ BlockData: rawTag(7, 255, 255, 255, 255) })],
    ['bad-file', 'unknown type 13', nbt({ a: 1, b: rawTag(13) })],
    ['bad-file', '65535 x 65535 x 65535', nbt({ ...good, ...sides([65535, 65535, 65535]) })],
    ['bad-file', 'not in the palette', nbt({ ...good, Palette: { air: 0 } })],
    ['bad-file', '"Palette" is missing', nbt({ ...good, Palette: undefined })],
    ['unsupported-version', 'version 4', nbt({ ...good, Version: 4 })],
    ['too-large', 'the limit is 512', nbt(nested)],
    ['too-large', 'NBT tags', hugeList],
    ['too-large', 'between the origin', nbt({ Regions: { far } })],
    ['unknown-format', 'level.dat', nbt({ Data: { LevelName: 'World' } })],
    ['unknown-format', '"Inventory"', nbt({ Inventory: [] })],
    ['bedrock-edition', 'structure', Buffer.from('\n\0\0\x03\x0e\0format_version\x01\0\0\0\0')],
    ['bedrock-edition', 'world', Buffer.from('\n\0\0\0\x0c\0\0\0\n\0\0\x01\x04\0Name\x01\0')],
  ])('%s: %s', (code, words, bytes) => expect(readBytes(bytes)).rejects.toMatchObject(refusal(code, words)));
});

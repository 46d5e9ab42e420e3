import { gzipSync } from 'node:zlib';
import { readModel } from '@ashlar/formats';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { unpackLz4 } from '../src/anvil/lz4.ts';
import {
  blocksOf,
  boxOf,
  COMPRESSIONS,
  chunkWith,
  mixture,
  readBytes,
  refusal,
  region,
  section,
} from './support/block-files.ts';
import { byte, nbt, packLongs } from './support/nbt-writer.ts';

const CUBE = [16, 16, 16];
const STONE = { names: ['stone'], values: Array(4096).fill(0) };
const read = (chunks, options) => readBytes(region(chunks), options);

describe.each([3, 17, 300])('a palette of %i', (count) => {
  const blocks = mixture(count, 4096);
  test.each([
    ['1.13', { Level: { xPos: -33, zPos: 2, Sections: [section(-4, blocks, true)] } }],
    ['1.16', { Level: { xPos: -33, zPos: 2, Sections: [{ Y: byte(-5) }, section(-4, blocks, false)] } }],
    ['1.18', { xPos: -33, zPos: 2, Status: 'carvers', sections: [section(-4, blocks)] }],
  ])('as %s writes it', async (_, chunk) => {
    expect(blocksOf(await read([chunk]))).toEqual(boxOf(blocks.keys, CUBE, [-528, -64, 32]));
  });
});

test.each([1, 2, 3, 4])('compression %i, in the region or in a file beside it', async (compression) => {
  const [inner, outer] = [chunkWith('a', 32, 0), chunkWith('b', 33, 0)];
  const bytes = region([
    { root: inner, compression },
    { root: outer, compression: 128 + compression, packed: [] },
  ]);
  const readResource = (name) => (name === 'c.33.0.mcc' ? COMPRESSIONS[compression](nbt(outer)) : undefined);
  expect(blocksOf(await readModel({ name: 'r.1.0.mca', bytes, readResource }))).toEqual({
    '512,0,0': 'a',
    '528,0,0': 'b',
  });
  expect((await readBytes(gzipSync(bytes))).warnings).toEqual([expect.stringContaining('"c.33.0.mcc"')]);
});

test('a stream that lz4-java 1.8 wrote unpacks, unless a byte of its data or checksums is changed', () => {
  const stream = Buffer.from(
    'TFo0QmxvY2sgJQAAALoAAAAPNS4K9gFtaW5lY3JhZnQ6c3RvbmUsEABHZGlydA8ADx8AeVBkaXJ0LExaNEJsb2NrEB8AAAAfAAAACM0KADAx' +
      'MjM0NTY3ODlhYmNkZWZnaGlqa2xtbm9wcXJzdHVMWjRCbG9jaxAAAAAAAAAAAAAAAAA=',
    'base64',
  );
  const unpack = (bytes) => Buffer.concat([...unpackLz4(bytes)]).toString();
  expect(unpack(stream)).toBe(`${'minecraft:stone,minecraft:dirt,'.repeat(6)}0123456789abcdefghijklmnopqrstu`);
  for (const at of [17, stream.indexOf('stone'), stream.indexOf('abc')]) {
    expect(() => unpack(stream.with(at, stream[at] ^ 1))).toThrow('checksum');
  }
});

test('a chunk may be longer than the table can count, as Spigot saves it', async () => {
  const root = { ...chunkWith('a', 0, 0), books: new Uint8Array(300 * 4096) };
  expect(blocksOf(await read([{ root, compression: 3 }, chunkWith('b', 1, 0)]))).toEqual({
    '0,0,0': 'a',
    '16,0,0': 'b',
  });
});

test('an area cuts through chunks', async () => {
  const chunks = [0, 1, 2].map((xPos) => ({ xPos, zPos: 0, sections: [section(0, STONE)] }));
  const model = await read(chunks, { area: [15, 3, 17, 3] });
  expect(blocksOf(model)).toEqual(boxOf(Array(48).fill('stone'), [3, 16, 1], [15, 0, 3]));
});

describe('biomes', () => {
  const old = (Biomes) => ({ Level: { xPos: 0, zPos: 0, Biomes, Sections: [section(1, STONE, false)] } });
  const numbers = (length, isSnowy) => Int32Array.from({ length }, (_, index) => (isSnowy(index) ? 13 : 2));
  const data = packLongs(
    Array.from({ length: 64 }, (_, cell) => +(cell % 16 === 7)),
    1,
    false,
  );
  const biomes = { palette: ['desert', 'minecraft:snowy_plains'], data };
  test.each([
    ['lines', old(numbers(256, (line) => line % 16 >= 12 && line >> 6 === 1))],
    ['cells of a chunk', old(numbers(1024, (cell) => cell >> 6 === 1 && cell % 16 === 7))],
    ['a palette', { xPos: 0, zPos: 0, sections: [{ ...section(1, STONE), biomes }] }],
  ])('from %s', async (_, chunk) => {
    const { blocks } = await read([chunk]);
    const expected = Array.from({ length: 64 }, (_, cell) => (cell % 16 === 7 ? 'snowy_plains' : 'desert'));
    expect([...blocks.sections[0].biomes].map((id) => blocks.biomes[id])).toEqual(
      expected.map((name) => `minecraft:${name}`),
    );
  });
});

test('light is kept only where the chunks around are lit and whole', async () => {
  const light = { SkyLight: new Uint8Array(2048).fill(0x21), BlockLight: new Uint8Array(2048).fill(0x43) };
  const lit = (index) => ({ ...chunkWith('a', index % 3, Math.floor(index / 3), light), isLightOn: byte(1) });
  const chunks = Array.from({ length: 9 }, (_, index) => lit(index));
  const kept = async (...args) =>
    (await read(...args)).blocks.sections.flatMap(({ position, light }) =>
      light ? [...position, ...light.slice(0, 2)] : [],
    );
  expect(await kept(chunks)).toEqual([1, 0, 1, 0x13, 0x24]);
  expect(await kept(chunks, { area: [1, 0, 47, 47] })).toEqual([]);
  expect(await kept(chunks.with(0, { ...chunks[0], isLightOn: byte(0) }))).toEqual([]);
});

describe('a chunk that cannot be read', () => {
  const bad = chunkWith('b', 3, 1);
  const short = { block_states: { ...bad.sections[0].block_states, data: new BigUint64Array(9) } };
  const CASES = [
    ['bad-file', 'compressed data does not unpack', { root: bad, packed: Buffer.from('not zlib') }],
    ['bad-file', '9 longs', chunkWith('b', 3, 1, short)],
    ['unsupported-compression', 'type 127', { root: bad, compression: 127, packed: [1] }],
    [
      'unsupported-version',
      'before Minecraft 1.13',
      { Level: { xPos: 3, zPos: 1, Sections: [{ Blocks: new Uint8Array(9) }] } },
    ],
  ];
  test.each(CASES)('%s, %s: it is named and skipped, or refused if it is alone', async (code, words, chunk) => {
    const model = await read([chunk, chunkWith('a', 0, 0)]);
    expect(blocksOf(model)).toEqual({ '0,0,0': 'a' });
    expect(model.warnings).toEqual([expect.stringMatching(`^Chunk 3, 1 \\(at block 48, 16\\) is skipped.*${words}`)]);
    await expect(read([chunk])).rejects.toMatchObject(refusal(code, words));
  });

  test('a cut region keeps what arrived', async () => {
    const bytes = region(Array.from({ length: 20 }, (_, x) => chunkWith('a', x, 0)));
    const model = await readBytes(bytes.subarray(0, 4 * 4096 + 9));
    expect(Object.keys(blocksOf(model))).toHaveLength(2);
    expect(model.warnings.slice(9)).toEqual([expect.stringContaining('cut short'), '8 more are skipped.']);
    await expect(readBytes(bytes.subarray(0, 5000))).rejects.toMatchObject(refusal('cut-file', 'cut short'));
  });

  test('a file of entities', async () => {
    await expect(read([{ Entities: [], DataVersion: 1 }])).rejects.toMatchObject(refusal('not-blocks', '"region"'));
  });
});

describe('a world', () => {
  const one = (name, x = 0) => region([chunkWith(name, x, 0)]);
  const readZip = (files, options) => readBytes(zipSync(files), options);
  const NOTHING = new Uint8Array(0);

  test.each([
    ['region', 'DIM-1/region'],
    ['saves/My World/region', 'saves/My World/entities'],
    ['w/dimensions/minecraft/overworld/region', 'w/dimensions/minecraft/the_end/region'],
    ['world_nether/DIM-1/region', 'world_nether/DIM-1/poi'],
  ])('opens %s, not %s', async (chosen, other) => {
    const files = {
      [`${chosen}/r.0.0.mca`]: one('a'),
      [`${chosen}/r.-1.0.mca`]: one('b', -1),
      [`${chosen}/r.5.5.mca`]: NOTHING,
      [`${other}/r.0.0.mca`]: one('c'),
    };
    const blobs = Object.entries(files).map(([path, bytes]) => [path, new Blob([bytes])]);
    for (const source of [{ bytes: zipSync(files) }, { bytes: new Blob([zipSync(files)]) }, { files: blobs }]) {
      const model = await readModel({ name: 'world', ...source });
      expect([blocksOf(model), model.warnings]).toEqual([{ '0,0,0': 'a', '-16,0,0': 'b' }, []]);
    }
  });

  test('a damaged chunk in a zip does not cost its region', async () => {
    const chunks = region([chunkWith('a', 0, 0), chunkWith('b', 1, 0)]);
    const bytes = Buffer.from(zipSync({ 'region/r.0.0.mca': chunks }, { level: 0 }));
    bytes[bytes.indexOf(chunks) + 2 * 4096 + 20] ^= 0xff;
    const model = await readBytes(bytes);
    expect([blocksOf(model), model.warnings]).toEqual([{ '16,0,0': 'b' }, [expect.stringContaining('Chunk 0, 0')]]);
  });

  test('only the regions of the area are read', async () => {
    const files = [
      ['r.0.0.mca', () => expect.unreachable()],
      ['r.-1.0.mca', async () => one('b', -1)],
    ];
    const model = await readModel({ name: 'region', files }, { area: [-99, 0, -1, 9] });
    expect([blocksOf(model), model.warnings]).toEqual([{ '-16,0,0': 'b' }, []]);
  });

  test('a large one is read from the spawn point outward, with a warning', async () => {
    const sections = Array.from({ length: 250 }, (_, y) => ({ Y: y - 125, block_states: { palette: ['stone'] } }));
    const packed = nbt({ sections });
    const full = region(
      Array.from({ length: 120 }, (_, i) => ({ root: { xPos: i, zPos: i >> 5 }, compression: 3, packed })),
    );
    const level = gzipSync(nbt({ Data: { SpawnX: 5200, SpawnZ: 9 } }));
    const files = [
      ['w/level.dat', level],
      ['w/region/r.0.0.mca', one('a')],
      ['w/region/r.10.0.mca', full],
    ];
    const model = await readModel({ name: 'w', files: files.map(([path, bytes]) => [path, async () => bytes]) });
    expect(model.blocks.sections).toHaveLength(30_000);
    expect(model.warnings).toEqual([expect.stringContaining('1 of its 2 regions')]);
  });

  test.each([
    ['bedrock-edition', 'Bedrock Edition world', 'db/CURRENT'],
    ['unsupported-version', 'before Minecraft 1.13', 'region/r.0.0.mcr'],
    ['unknown-format', 'resource pack', 'assets/minecraft/textures/block/stone.png'],
    ['unknown-format', 'no .mca files', 'level.dat'],
    ['unknown-format', 'no model, build or Minecraft world', 'notes.txt'],
  ])('%s: %s', (code, words, path) => expect(readZip({ [path]: NOTHING })).rejects.toMatchObject(refusal(code, words)));
});

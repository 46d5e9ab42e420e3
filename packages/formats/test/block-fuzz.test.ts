import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { AshlarError } from '@ashlar/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  COMPRESSIONS,
  chunkWith,
  litematicaRegion,
  mixture,
  readBytes,
  region,
  section,
  sides,
  sponge,
} from './support/block-files.ts';
import { byte, nbt } from './support/nbt-writer.ts';

const OPTIONS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
const ARRAYS = [new Uint8Array(0), new Uint8Array(2048), new Int32Array(3), new BigUint64Array(256).fill(-1n)];
const VALUES = [
  undefined,
  -1,
  0,
  1,
  300,
  2 ** 31 - 1,
  0.5,
  Number.NaN,
  '',
  'a[\x1b',
  [],
  [0],
  [[]],
  [{}],
  {},
  ...ARRAYS,
];
const [SIZE, BLOCKS] = [[3, 2, 4], mixture(5, 24)];
const light = () => ({ SkyLight: new Uint8Array(2048), biomes: { palette: ['a', 'b'], data: BigUint64Array.of(5n) } });
const inRegion = (compression) => (root) =>
  region([{ root: { xPos: 0 }, compression, packed: packedAs(compression, root) }]);
const packedAs = (compression, root) => COMPRESSIONS[compression](nbt(root));

const SAMPLES = {
  Sponge: [nbt, () => sponge(3, SIZE, BLOCKS)],
  Litematica: [nbt, () => ({ Regions: { a: litematicaRegion([0, 0, 0], SIZE, BLOCKS) } })],
  structure: [
    nbt,
    () => ({ palettes: [[{ Name: 'a', Properties: { b: 'c' } }]], blocks: [{ pos: [0, 1, 2], state: 0 }] }),
  ],
  MCEdit: [
    nbt,
    () => ({
      ...sides([4, 1, 1]),
      Blocks: Uint8Array.of(26, 144, 140, 53),
      Data: new Uint8Array(4),
      AddBlocks: new Uint8Array(2),
      BlockIDs: { 256: 'mod:a' },
      TileEntities: [{ color: 1 }, { SkullType: 1, Rot: 1 }, { Item: 6, Data: 1 }].map((tags, x) => ({
        x,
        y: 0,
        z: 0,
        ...tags,
      })),
    }),
  ],
  'an LZ4 region': [inRegion(4), () => ({ ...chunkWith('a', 0, 0, light()), isLightOn: byte(1) })],
  'an old region': [
    inRegion(3),
    () => ({
      Level: { xPos: 0, zPos: 0, Biomes: new Int32Array(256), Sections: [section(0, mixture(3, 4096), true)] },
    }),
  ],
};

async function expectBlocksOrRefusal(bytes) {
  const model = await readBytes(bytes).catch((error) => {
    if (!(error instanceof AshlarError)) throw error;
    expect(error.message).not.toMatch(/\p{Cc}/u);
  });
  if (!model) return;
  const { states, sections, biomes: names } = model.blocks;
  assert.equal(new Set(states.map(({ key }) => key)).size, states.length);
  for (const { key } of states) assert.match(key, /^[^[\]\s]+(\[([^[\]=,]+=[^[\]=,]+,?)+\])?$/);
  assert.equal(new Set(sections.map(({ position }) => String(position))).size, sections.length);
  for (const { position, palette, indices = [0], biomes = [] } of sections) {
    assert(position.every(Number.isInteger) && palette.every((state) => states[state]));
    assert(indices.every((index) => index < palette.length) && biomes.every((id) => names[id]));
  }
}

function* fieldsOf(owner) {
  for (const [key, value] of Object.entries(owner)) {
    yield [owner, key];
    if (typeof value === 'object' && !ArrayBuffer.isView(value) && !value.payload) yield* fieldsOf(value);
  }
}

const anyIndex = fc.noBias(fc.nat());
const few = (value) => fc.array(fc.tuple(anyIndex, value), { minLength: 1, maxLength: 3 });

describe.each(Object.entries(SAMPLES))('%s gives valid blocks or an AshlarError', (_, [write, make]) => {
  test('with tags replaced', async () => {
    expect((await readBytes(write(make()))).blocks.sections).toHaveLength(1);
    const property = fc.asyncProperty(few(fc.constantFrom(...VALUES)), (changes) => {
      const root = make();
      const fields = [...fieldsOf(root)];
      for (const [where, value] of changes) {
        const [owner, key] = fields[where % fields.length];
        owner[key] = value ?? (Array.isArray(owner) ? 0 : undefined);
      }
      return expectBlocksOrRefusal(write(root));
    });
    await fc.assert(property, OPTIONS);
  });

  test('with bytes changed or cut off', async () => {
    const [raw, zipped] = [write(make()), gzipSync(write(make()))];
    // A region is mostly padding, which nothing reads.
    const places = [...raw.keys()].filter((at) => raw.subarray(at, at + 8).some(Boolean));
    const kinds = fc.constantFrom('raw', 'raw', 'raw', 'raw', 'cut', 'gzip');
    const property = fc.asyncProperty(few(fc.nat(255)), kinds, (edits, kind) => {
      const bytes = new Uint8Array(kind === 'gzip' ? zipped : raw);
      for (const [where, value] of edits) bytes[places[where % places.length] % bytes.length] = value;
      return expectBlocksOrRefusal(kind === 'cut' ? raw.subarray(0, places[edits[0][0] % places.length]) : bytes);
    });
    await fc.assert(property, OPTIONS);
  });
});

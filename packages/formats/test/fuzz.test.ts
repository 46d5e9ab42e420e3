import { AshlarError } from '@ashlar/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unpack } from './support/encoders.ts';
import { glbOf, read } from './support/gltf-builder.ts';
import { assertValid } from './support/model-checks.ts';
import { SAMPLES } from './support/samples.ts';

const OPTIONS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const VALUES = [
  undefined,
  null,
  true,
  -1,
  0,
  1,
  2,
  3,
  4,
  0.5,
  255,
  5121,
  5125,
  2 ** 32,
  1e38,
  1e300,
  '',
  'VEC4',
  'SCALAR',
  '__proto__',
  [],
  [0],
  [0, 0],
  {},
];

const anyIndex = fc.noBias(fc.nat());
const few = (item) => fc.array(item, { minLength: 1, maxLength: 3 });

async function expectModelOrRefusal(bytes) {
  const result = await read(bytes).catch((error) => {
    if (!(error instanceof AshlarError)) throw error;
    // A fault in the reader must not pass for one in the file.
    expect(error.message).not.toMatch(/\p{Cc}|Cannot read|is not a function|is not iterable/u);
  });
  if (result) assertValid(result);
}

function* fieldsOf(owner) {
  for (const [key, value] of Object.entries(owner)) {
    yield [owner, key];
    if (typeof value === 'object' && value) yield* fieldsOf(value);
  }
}

describe.each(Object.entries(SAMPLES))('%s gives a valid model or an AshlarError', (_, glb) => {
  test('with values of its JSON replaced', async () => {
    const property = fc.asyncProperty(few(fc.tuple(anyIndex, fc.constantFrom(...VALUES))), async (changes) => {
      const { json, binary } = unpack(glb);
      const fields = [...fieldsOf(json)];
      for (const [where, value] of changes) {
        const [owner, key] = fields[where % fields.length];
        owner[key] = structuredClone(value);
      }
      await expectModelOrRefusal(glbOf(json, binary));
    });
    await fc.assert(property, OPTIONS);
  });

  test('with bytes changed or cut off', async () => {
    const binaryStart = glb.length - unpack(glb).binary.length;
    const before = await read(glb);
    const changes = few(fc.tuple(anyIndex, fc.nat(255)));
    const property = fc.asyncProperty(
      changes,
      fc.constantFrom('anywhere', 'data', 'data', 'cut'),
      async (edits, kind) => {
        const bytes = new Uint8Array(glb);
        const start = kind === 'data' ? binaryStart : 0;
        for (const [where, value] of edits) bytes[start + (where % (bytes.length - start))] = value;
        await expectModelOrRefusal(kind === 'cut' ? bytes.subarray(0, edits[0][0] % bytes.length) : bytes);
      },
    );
    await fc.assert(property, OPTIONS);
    expect(await read(glb), 'the decoders are unharmed').toEqual(before);
  });
});

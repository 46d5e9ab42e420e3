import assert from 'node:assert/strict';
import { AshlarError } from '@ashlar/core';
import { bakeModel, readModel } from '@ashlar/formats';
import { Geometry, sphereGeometry } from '@ashlar/mesh';
import { clusterCorners, cutOf } from '@ashlar/mesh/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArrayWriter } from '../dist/baked/array-writer.js';
import { openContainer, packContainer } from '../dist/baked/container.js';
import { flattenModel } from '../dist/baked/flatten-model.js';
import { partsOf } from './support/model-checks.ts';
import { SAMPLES } from './support/samples.ts';

const read = (bytes) => readModel({ name: 'any name', bytes });
const nodeOf = (parts) => ({
  name: 'ball',
  position: [3e7, 0.1, 0],
  quaternion: [0, 0, 0, 1],
  scale: [1, 1, 1],
  parts,
  children: [],
});

const sphere = sphereGeometry({ segments: 20 });
await sphere.buildHierarchy();
const { positions, normals, indices, uvs, hierarchy } = sphere;
const BALL = { positions, normals, indices, uvs, hierarchy };
const EVERYTHING = await read(SAMPLES.everything);
const MODEL = {
  ...EVERYTHING,
  isPrepared: true,
  nodes: [...EVERYTHING.nodes, nodeOf([{ geometry: BALL, material: { baseColor: '#fa0' } }])],
};
const BAKED = await bakeModel(MODEL);

/** No index leads outside its array, and every cut shows something. */
function assertDrawable(model) {
  for (const { geometry, material } of partsOf(model)) {
    const { hierarchy } = new Geometry(geometry);
    for (const { image } of Object.values(material))
      if (image) assert.equal(image.data.length, 4 * image.width * image.height);
    for (const tolerance of hierarchy ? [0, 0.01, 1e9] : []) {
      const corners = cutOf(hierarchy, [0, 0, 9], tolerance).flatMap((cluster) => [
        ...clusterCorners(hierarchy, cluster),
      ]);
      assert(corners.length > 0 && corners.every((vertex) => 2 * vertex < hierarchy.positions.length));
    }
  }
}

describe('a baked file', () => {
  test('gives back all of the model, and the same bytes when baked again', async () => {
    const model = await read(BAKED);
    expect(model).toEqual(MODEL);
    expect(Buffer.from(await bakeModel(await read(await bakeModel(model))))).toEqual(
      Buffer.from(await bakeModel(model)),
    );
  });

  test('shares what the model shares', async () => {
    const image = { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 4) };
    const part = { geometry: BALL, material: { baseColorMap: { image }, emissiveMap: { image } } };
    const [first, second] = partsOf(
      await read(await bakeModel({ nodes: [nodeOf([part]), nodeOf([part])], warnings: [] })),
    );
    expect(second.geometry).toBe(first.geometry);
    expect(second.material).toBe(first.material);
    expect(first.material.emissiveMap.image).toBe(first.material.baseColorMap.image);
  });

  test('has no field that the format lacks', async () => {
    const node = { ...nodeOf([{ geometry: BALL, material: { mine: 1 } }]), mine: 2 };
    expect(JSON.stringify(openContainer(await bakeModel({ nodes: [node], warnings: [] })).json)).not.toContain('mine');
  });

  test.for([
    [/nodes\.0\.position\.0/, { position: [Number.NaN, 0, 0] }],
    [/materials\.0\.baseColor/, { parts: [{ geometry: BALL, material: { baseColor: 'red' } }] }],
    [/type Float64Array/, { points: [{ positions: new Float64Array(3) }] }],
    [/vertex that is not there/, { lines: [{ positions: new Float32Array(3), indices: Uint32Array.of(0, 1) }] }],
  ])('is not written if it would not open: %s', async ([message, fields]) => {
    const baking = bakeModel({ nodes: [{ ...nodeOf([]), ...fields }], warnings: [] });
    await expect(baking).rejects.toMatchObject({ code: 'bad-model', message: expect.stringMatching(message) });
  });

  test('cannot hold blocks', async () => {
    await expect(bakeModel({ nodes: [], blocks: { states: [], sections: [] }, warnings: [] })).rejects.toMatchObject({
      code: 'not-meshes',
    });
  });
});

describe('a damaged one is refused', () => {
  test.for([
    ['cut in its header', BAKED.subarray(0, 10), 'cut-file', /10 of its 24 bytes/],
    ['cut in its data', BAKED.subarray(0, -1), 'cut-file', /cut short/],
    ['with a changed byte', BAKED.with(-40, BAKED.at(-40) ^ 1), 'bad-file', /checksum/],
    ['with changed line endings', BAKED.filter((_, at) => at !== 6), 'bad-file', /text mode/],
    ['from a later release', BAKED.with(8, 2), 'unsupported-version', /version 2.*Update Ashlar/],
  ])('%s', async ([, bytes, code, message]) => {
    await expect(read(bytes)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test.for([
    ['triangles', 0, 1023, /vertex that is not there/],
    ['clusters', 1, 129, /triangles are out of place/],
    ['clusters', 3, 1000, /not below its parent's/],
    ['clusters', 9, 1, /no clusters above or below/],
    ['clusterBounds', 3, 10, /outside its cluster's sphere/],
    ['groups', 13, 10, /does not enclose/],
    ['groups', 14, Number.NaN, /not finite/],
    ['groups', 14, 1e20, /not below its parent's/],
  ])("with its hierarchy's %s[%d] at %d, under a sound checksum", async ([name, at, value, message]) => {
    const geometry = { ...BALL, hierarchy: { ...hierarchy, [name]: hierarchy[name].with(at, value) } };
    const writer = new ArrayWriter();
    const json = flattenModel({ nodes: [nodeOf([{ geometry, material: {} }])], warnings: [] }, writer);
    const refusal = { code: 'bad-file', message: expect.stringMatching(message) };
    await expect(read(packContainer(json, writer.pieces))).rejects.toMatchObject(refusal);
  });

  test('or valid, whatever is changed under a sound checksum', async () => {
    const { json, data } = openContainer(BAKED);
    const pathsIn = (value) =>
      typeof value === 'object'
        ? Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])])
        : [];
    const paths = pathsIn(json);
    const values = fc.constantFrom(undefined, null, -1, 0, 1, 2, 3, 8, 0.5, 2 ** 31, 2 ** 50, '', 'u8', [], {});
    const changeJson = fc.tuple(fc.nat(paths.length - 1), values).map(([at, value]) => {
      const changed = structuredClone(json);
      paths[at].slice(0, -1).reduce((inner, key) => inner[key], changed)[paths[at].at(-1)] = value;
      return packContainer(changed, [data]);
    });
    const changeData = fc
      .tuple(fc.nat(data.length - 1), fc.nat(255))
      .map(([at, byte]) => packContainer(json, [data.with(at, byte)]));
    await fc.assert(
      fc.asyncProperty(fc.oneof(changeJson, changeData), (bytes) =>
        read(bytes).then(assertDrawable, (error) => assert(error instanceof AshlarError, error)),
      ),
      { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200), unbiased: true },
    );
  });
});

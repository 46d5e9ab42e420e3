import { hash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { memoize } from '@ashlar/core/internal';
import { bakeModel, readModel } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import { corpusPath } from '@ashlar/testing';
import { decode } from 'fast-png';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { unpack } from './support/encoders.ts';
import { glbOf, read } from './support/gltf-builder.ts';
import { assertValid, cornersOf, partsOf, posedCorners } from './support/model-checks.ts';
import { threeCorners } from './support/three-corners.ts';

const folder = corpusPath('gltf');
const files = folder ? readdirSync(folder, { recursive: true }).filter((file) => /\.gl(b|tf)$/.test(file)) : [];
const modelOf = memoize(async (file) => readModel(await openPath(join(folder, file))));

/** Gives a triangle's centre and its normal times its area, in vectors that it reuses. Neither depends on which corner comes first. */
function summarizer(corners) {
  const [a, b, c, centre] = Array.from({ length: 4 }, () => new Vector3());
  return (at) => {
    centre
      .copy(a.fromArray(corners, at))
      .add(b.fromArray(corners, at + 3))
      .add(c.fromArray(corners, at + 6));
    return { centre: centre.divideScalar(3), normal: b.sub(a).cross(c.sub(a)) };
  };
}

describe.skipIf(!folder)('real files', () => {
  // The larger ones add only pixels.
  const small = files.filter((file) => !file.includes('FlightHelmet') && statSync(join(folder, file)).size < 500_000);
  test.each(small)('%s comes back whole from a baked file', async (file) => {
    const model = await modelOf(file);
    const sorted = (value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value;
    const textOf = (data) =>
      JSON.stringify(data, (_, value) => (ArrayBuffer.isView(value) ? hash('sha1', value) : sorted(value)));
    expect(textOf(await readModel({ name: file, bytes: await bakeModel(model) }))).toBe(textOf(model));
  });

  test.each(files)('%s has the triangles that three.js finds, in the same places', async (file) => {
    const model = await modelOf(file);
    assertValid(model);
    expect(model.warnings.filter((warning) => !warning.startsWith("The file's cameras"))).toEqual([]);

    const corners = posedCorners(model);
    const expected = await threeCorners(join(folder, file));
    expect(corners.length, basename(file)).toBe(expected.length);
    const size = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const [ourAt, theirAt] = [corners, expected].map(summarizer);
    let worst = 0;
    for (let at = 0; at < corners.length; at += 9) {
      const ours = ourAt(at);
      const theirs = theirAt(at);
      worst = Math.max(
        worst,
        ours.centre.distanceTo(theirs.centre) / size,
        ours.normal.distanceTo(theirs.normal) / size ** 2,
      );
    }
    expect(worst).toBeLessThan(1e-5);
  });

  test("FlightHelmet's maps have the pixels that another decoder finds, and share their images", async () => {
    const model = await modelOf('FlightHelmet/FlightHelmet.gltf');
    const { material } = partsOf(model).find((part) => part.material.name === 'LeatherPartsMat');
    expect(material.occlusionMap.image).toBe(material.metallicRoughnessMap.image);
    const { data, channels } = decode(
      readFileSync(join(folder, 'FlightHelmet/FlightHelmet_Materials_LeatherPartsMat_Normal.png')),
    );
    const { data: ours } = material.normalMap.image;
    expect(ours.length / 4).toBe(data.length / channels);
    expect(data.findIndex((value, i) => value !== ours[4 * Math.floor(i / channels) + (i % channels)])).toBe(-1);
  });

  test('generated tangents agree with those that Blender exported, across mirrored UVs', async () => {
    const glb = readFileSync(join(folder, 'NormalTangentMirrorTest.glb'));
    const { json, binary } = unpack(glb);
    delete json.meshes[0].primitives[0].attributes.TANGENT;
    const [exported, generated] = (await Promise.all([read(glb), read(glbOf(json, binary))])).map((model) => {
      const { geometry } = partsOf(model)[0];
      return cornersOf(geometry).map((vertex) => geometry.tangents.subarray(4 * vertex, 4 * vertex + 4));
    });
    expect(new Set(exported.map((tangent) => tangent[3]))).toEqual(new Set([1, -1]));
    expect(generated.map((tangent) => tangent[3])).toEqual(exported.map((tangent) => tangent[3]));
    const angles = generated.map((tangent, i) => new Vector3(...tangent).angleTo(new Vector3(...exported[i])));
    expect(Math.max(...angles)).toBeLessThan(0.01);
  });
});

import { hash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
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

/** For each triangle its centre and its normal times its area: neither depends on which corner comes first. */
function* summaries(corners) {
  for (let i = 0; i < corners.length; i += 9) {
    const [a, b, c] = [0, 3, 6].map((start) => new Vector3().fromArray(corners, i + start));
    yield [a.clone().add(b).add(c).divideScalar(3), b.sub(a).cross(c.sub(a))];
  }
}

describe.skipIf(!folder)('real files', () => {
  // The larger ones add only pixels.
  const small = files.filter((file) => !file.includes('FlightHelmet') && statSync(join(folder, file)).size < 500_000);
  test.each(small)('%s comes back whole from a baked file', async (file) => {
    const model = await readModel(await openPath(join(folder, file)));
    const sorted = (value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value;
    const textOf = (data) =>
      JSON.stringify(data, (_, value) => (ArrayBuffer.isView(value) ? hash('sha1', value) : sorted(value)));
    expect(textOf(await readModel({ name: file, bytes: await bakeModel(model) }))).toBe(textOf(model));
  });

  test.each(files)('%s has the triangles that three.js finds, in the same places', async (file) => {
    const model = await readModel(await openPath(join(folder, file)));
    assertValid(model);
    expect(model.warnings.filter((warning) => !warning.startsWith("The file's cameras"))).toEqual([]);

    const corners = posedCorners(model);
    const expected = await threeCorners(join(folder, file));
    expect(corners.length, basename(file)).toBe(expected.length);
    const size = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const theirs = summaries(expected);
    let worst = 0;
    for (const [centre, normal] of summaries(corners)) {
      const [theirCentre, theirNormal] = theirs.next().value;
      worst = Math.max(worst, centre.distanceTo(theirCentre) / size, normal.distanceTo(theirNormal) / size ** 2);
    }
    expect(worst).toBeLessThan(1e-5);
  });

  test("FlightHelmet's maps have the pixels that another decoder finds, and share their images", async () => {
    const model = await readModel(await openPath(join(folder, 'FlightHelmet/FlightHelmet.gltf')));
    const { material } = partsOf(model).find((part) => part.material.name === 'LeatherPartsMat');
    expect(material.occlusionMap.image).toBe(material.metallicRoughnessMap.image);
    const { data, channels } = decode(
      readFileSync(join(folder, 'FlightHelmet/FlightHelmet_Materials_LeatherPartsMat_Normal.png')),
    );
    const actual = material.normalMap.image.data.filter((_, i) => i % 4 < channels);
    expect(Buffer.compare(actual, data)).toBe(0);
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

import { readModel } from '@ashlar/formats';
import { describe, expect, test } from 'vitest';
import { encodeJpeg, encodePng, encodeWebp, ramps } from './support/encoders.ts';
import { GltfBuilder, square } from './support/gltf-builder.ts';
import { expectClose, partsOf } from './support/model-checks.ts';

const png = encodePng(ramps({ alpha: true }));
const imageOf = async (bytes) => (await square().baseColor(bytes).part()).material.baseColorMap.image;

describe('materials', () => {
  test("a primitive without one gets glTF's default, which is metal", async () => {
    const { material } = await new GltfBuilder().part();
    expect(material).toMatchObject({
      baseColor: [1, 1, 1],
      metallic: 1,
      roughness: 1,
      alphaMode: 'opaque',
      unlit: false,
    });
  });

  test('factors and maps', async () => {
    const builder = square();
    const texture = (width) => builder.texture(encodePng({ width, height: 1, data: new Uint8Array(4 * width) }));
    builder.material({
      name: 'all',
      pbrMetallicRoughness: {
        baseColorFactor: [0.1, 0.2, 0.3, 0.4],
        metallicFactor: 0.5,
        roughnessFactor: 0.6,
        baseColorTexture: texture(1),
        metallicRoughnessTexture: texture(2),
      },
      normalTexture: { ...texture(3), scale: 2 },
      occlusionTexture: { ...texture(4), strength: 0.7, texCoord: 1 },
      emissiveTexture: texture(5),
      emissiveFactor: [1, 0.5, 0],
      alphaMode: 'MASK',
      alphaCutoff: 0.8,
      doubleSided: true,
      extensions: { KHR_materials_emissive_strength: { emissiveStrength: 9 } },
    });
    const map = (width, uvSet = 0) => ({ image: { width }, uvSet, wrapU: 'repeat', mipmapFilter: 'linear' });
    expect((await builder.part()).material).toMatchObject({
      ...{ name: 'all', baseColor: [0.1, 0.2, 0.3], opacity: 0.4, metallic: 0.5, roughness: 0.6, normalScale: 2 },
      ...{ occlusionStrength: 0.7, emissive: [1, 0.5, 0], emissiveStrength: 9 },
      ...{ alphaMode: 'mask', alphaCutoff: 0.8, doubleSided: true },
      ...{
        baseColorMap: map(1),
        metallicRoughnessMap: map(2),
        normalMap: map(3),
        occlusionMap: map(4, 1),
        emissiveMap: map(5),
      },
    });
  });

  test.each([
    [
      { wrapS: 33071, wrapT: 33648 },
      { wrapU: 'clamp-to-edge', wrapV: 'mirror-repeat', magFilter: 'linear' },
    ],
    [
      { magFilter: 9728, minFilter: 9728 },
      { magFilter: 'nearest', minFilter: 'nearest', mipmapFilter: 'none' },
    ],
    [{ minFilter: 9729 }, { minFilter: 'linear', mipmapFilter: 'none' }],
    [{ minFilter: 9984 }, { minFilter: 'nearest', mipmapFilter: 'nearest' }],
    [{ minFilter: 9985 }, { minFilter: 'linear', mipmapFilter: 'nearest' }],
    [{ minFilter: 9986 }, { minFilter: 'nearest', mipmapFilter: 'linear' }],
    [{ minFilter: 9987 }, { minFilter: 'linear', mipmapFilter: 'linear' }],
  ])('sampler %j', async (sampler, expected) => {
    const builder = square();
    builder.material({ emissiveTexture: builder.texture(png, { sampler: builder.add('samplers', sampler) }) });
    expect((await builder.part()).material.emissiveMap).toMatchObject(expected);
  });

  test('a texture transform, with its own UV set', async () => {
    const builder = square();
    const transform = { offset: [0.1, 0.2], rotation: 0.3, scale: [2, 3] };
    builder.material({
      emissiveTexture: {
        ...builder.texture(png),
        extensions: { KHR_texture_transform: { ...transform, texCoord: 1 } },
      },
    });
    expect((await builder.part()).material.emissiveMap).toMatchObject({ ...transform, uvSet: 1 });
  });

  test('any two UV sets can be used', async () => {
    const builder = square().attribute('TEXCOORD_3', 'VEC2', Array(8).fill(3));
    const on = (texCoord) => ({ ...builder.texture(png), texCoord });
    const model = await builder
      .material({ pbrMetallicRoughness: { baseColorTexture: on(0) }, emissiveTexture: on(3), occlusionTexture: on(1) })
      .read();
    const [{ geometry, material }] = partsOf(model);
    expect([material.baseColorMap.uvSet, material.emissiveMap.uvSet, material.occlusionMap]).toEqual([0, 1, undefined]);
    expect([...geometry.uvs1]).toEqual(Array(8).fill(3));
    expect(model.warnings).toEqual([expect.stringContaining('third UV set')]);
  });
});

describe('images', () => {
  test.each([
    ['PNG', png],
    ['lossless WebP', encodeWebp(ramps({ alpha: true }))],
  ])('%s is exact, even where it is transparent', async (_, bytes) => {
    expect(await imageOf(bytes)).toStrictEqual(ramps({ alpha: true }));
  });

  test('baseline and progressive JPEG', async () => {
    const files = await Promise.all(
      [false, true].map((progressive) => encodeJpeg(ramps(), { progressive, baseline: !progressive })),
    );
    expect(files.map((file) => Buffer.from(file).includes(Buffer.from([0xff, 0xc2])))).toEqual([false, true]);
    for (const file of files) expectClose((await imageOf(file)).data, ramps().data, 4);
  });

  test('grey JPEG', async () => {
    const grey = { ...ramps(), data: ramps().data.map((value, i, all) => (i % 4 === 3 ? value : all[i - (i % 4)])) };
    expectClose((await imageOf(await encodeJpeg(grey, { color_space: 1 }))).data, grey.data, 2);
  });

  test('EXT_texture_webp wins over its fallback', async () => {
    const builder = square().baseColor('fallback.png');
    const source = builder.add('images', { uri: 'lossy.webp' });
    builder.json.textures[0].extensions = { EXT_texture_webp: { source } };
    const { material } = await builder.part({ 'lossy.webp': encodeWebp(ramps(), { quality: 100 }) });
    expectClose(material.baseColorMap.image.data, ramps().data, 8);
  });

  test('only those that are drawn are read, each once', async () => {
    const builder = square();
    builder.add('materials', { emissiveTexture: builder.texture('unused.png') });
    const unlit = { extensions: { KHR_materials_unlit: {} }, normalTexture: builder.texture('unlit-normal.png') };
    const paint = () => ({ pbrMetallicRoughness: { baseColorTexture: builder.texture('paint.png') } });
    builder.material({ ...unlit, ...paint() });
    const others = [
      { material: builder.add('materials', paint()) },
      { material: builder.add('materials', { emissiveTexture: builder.texture('lines.png') }), mode: 1 },
    ];
    builder.json.meshes[0].primitives.push(...others.map((fields) => ({ ...builder.primitive, ...fields })));
    const paths = [];
    const model = await readModel({
      name: 'a.glb',
      bytes: builder.glb(),
      readResource: (path) => paths.push(path) && png,
    });
    const [first, second] = partsOf(model).map(({ material }) => material);
    expect(paths).toEqual(['paint.png']);
    expect(first.unlit).toBe(true);
    expect(first.baseColorMap.image).toBe(second.baseColorMap.image);
  });

  test.each([
    ['missing', async () => undefined, 'is missing'],
    ['a Git LFS pointer', async () => Buffer.from('version https://git-lfs.github.com/spec/v1\n'), 'git lfs pull'],
    ['of another kind', async () => Buffer.from('GIF89a\x01\0\x01\0\0\0\0'), 'is not a PNG, JPEG or WebP'],
    ['a cut PNG', async () => png.subarray(0, -30), 'cut short'],
    ['a damaged PNG', async () => png.with(70, png[70] ^ 1), 'could not be decoded'],
    ['a cut JPEG', async () => (await encodeJpeg(ramps())).subarray(0, 190), 'could not be decoded'],
    ['a cut WebP', async () => encodeWebp(ramps()).subarray(0, 40), 'could not be decoded'],
  ])('one that is %s is left out, with a warning', async (_, bytes, reason) => {
    const model = await square()
      .baseColor('paint.png')
      .read({ 'paint.png': await bytes() });
    expect(partsOf(model)[0].material.baseColorMap).toBeUndefined();
    expect(model.warnings).toEqual([expect.stringMatching(new RegExp(`"paint.png".*${reason}`))]);
    expect(process.exitCode).toBeUndefined();
  });

  test('a JPEG that lacks its end shows what it has, with a warning', async () => {
    const model = await square()
      .baseColor((await encodeJpeg(ramps())).subarray(0, -20))
      .read();
    expect(partsOf(model)[0].material.baseColorMap.image.width).toBe(37);
    expect(model.warnings).toEqual(['Image 0 is damaged, and only a part of it is drawn.']);
  });

  test('a texture without a source gives a warning', async () => {
    const { warnings } = await square()
      .baseColor(png)
      .edit((json) => delete json.textures[0].source)
      .read();
    expect(warnings).toEqual([expect.stringContaining('has no PNG, JPEG or WebP image')]);
  });
});

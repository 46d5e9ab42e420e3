import { planeGeometry, RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { cameraAt, draw, frontCamera, imageOf, pane, placed, sceneOf, seeded, triple, unlit } from './fixtures.ts';
import { BLACK, decoded, encoded, expectPicture, GREEN, pixelAt, RED, WHITE } from './pictures.ts';

const random = seeded(1);
const NOISE = imageOf(4, 8, () => [...triple(random, 0, 256), random(0, 256)]);
const NEAREST = { magFilter: 'nearest', minFilter: 'nearest', mipmapFilter: 'none' };
const WRAPS = {
  repeat: (texel, size) => texel & (size - 1),
  'mirror-repeat': (texel, size) => Math.min(texel & (2 * size - 1), 2 * size - 1 - (texel & (2 * size - 1))),
  'clamp-to-edge': (texel, size) => Math.min(Math.max(texel, 0), size - 1),
};
/** Three times over the image each way. */
const BEYOND = { offset: [-1, -1], scale: [3, 3] };

/** A map's linear RGBA at a pixel of a pane that fills the picture, as glTF defines it for the full-size image. */
function sample({ image, offset = [0, 0], rotation = 0, scale = [1, 1], ...sampler }, x, y) {
  const [s, t] = [((x + 0.5) / 64) * scale[0], ((y + 0.5) / 64) * scale[1]];
  const u = (Math.cos(rotation) * s + Math.sin(rotation) * t + offset[0]) * image.width;
  const v = (Math.cos(rotation) * t - Math.sin(rotation) * s + offset[1]) * image.height;
  const texel = (column, row) =>
    pixelAt(
      image,
      WRAPS[sampler.wrapU ?? 'repeat'](Math.floor(column), image.width),
      WRAPS[sampler.wrapV ?? 'repeat'](Math.floor(row), image.height),
    ).map((byte, channel) => (channel < 3 ? decoded(byte) : byte / 255));
  if (sampler.magFilter === 'nearest') return texel(u, v);
  const mix = (a, b, at) => a.map((value, channel) => value + (b[channel] - value) * (at - Math.floor(at)));
  const row = (at) => mix(texel(u - 0.5, at), texel(u + 0.5, at), u - 0.5);
  return mix(row(v - 0.5), row(v + 0.5), v - 0.5);
}

const MAPS = {
  nearest: NEAREST,
  linear: {},
  'repeating u, mirrored v': { ...BEYOND, wrapV: 'mirror-repeat' },
  'mirrored u, clamped v': { ...BEYOND, wrapU: 'mirror-repeat', wrapV: 'clamp-to-edge' },
  'clamped u, repeating v': { ...BEYOND, wrapU: 'clamp-to-edge' },
  'nearest, mirrored and clamped': {
    ...NEAREST,
    offset: [-1, -1],
    scale: [4, 4],
    wrapU: 'mirror-repeat',
    wrapV: 'clamp-to-edge',
  },
  transformed: { offset: [0.3, -0.2], rotation: 0.5, scale: [1.5, -0.75] },
};

const show = (material, shape = {}, options = {}) => draw(sceneOf(pane(material, shape)), frontCamera(), options);

/** One-texel stripes: level 0 has both values, and every other level their mean. */
const stripes = (even, odd, period = 1) => imageOf(64, 64, (x) => (Math.floor(x / period) % 2 ? odd : even));

describe('the base colour map', () => {
  test.for(Object.keys(MAPS))('%s', async (name) => {
    const map = { image: NOISE, ...MAPS[name] };
    const picture = await show(unlit([1, 0.5, 0.75], { baseColorMap: map }));
    expectPicture(picture, (x, y) => encoded([1, 0.5, 0.75].map((factor, at) => factor * sample(map, x, y)[at])), 2);
  });

  test('reads the UV set that it names', async () => {
    const uvs1 = planeGeometry().uvs.map((value) => 1 - value);
    const map = { image: NOISE, ...NEAREST, uvSet: 1 };
    const picture = await show(unlit('#fff', { baseColorMap: map }), { uvs1 });
    expectPicture(picture, (x, y) => encoded(sample(map, 63 - x, 63 - y).slice(0, 3)), 1);
  });

  test.for([
    ['linear', 0],
    ['linear', 1],
    ['linear', 2],
    ['linear', 2.5],
    ['linear', 3],
    ['nearest', 2.25],
    ['nearest', 2.75],
    ['none', 4],
  ])('with the %s mip filter, at level %d', async ([mipmapFilter, level]) => {
    // Stripes of four texels are whole up to level 2, and grey from level 3.
    const map = {
      ...NEAREST,
      image: stripes(BLACK, WHITE, 4),
      mipmapFilter,
      offset: [1 / 512, 0],
      scale: [1, 2 ** level],
    };
    const grey = { linear: Math.max(level - 2, 0), nearest: Number(level > 2.5), none: 0 }[mipmapFilter];
    const expected = (x) => encoded(Array(3).fill(((x >> 2) & 1) * (1 - grey) + 0.5 * grey));
    expectPicture(await show(unlit('#fff', { baseColorMap: map })), expected, grey % 1 ? 8 : 1);
  });

  test('minifies with its own filter', async () => {
    const map = { image: stripes(BLACK, WHITE), mipmapFilter: 'none', scale: [2, 2], offset: [1 / 256, 0] };
    const pictureWith = (filters) => show(unlit('#fff', { baseColorMap: { ...map, ...filters } }));
    expectPicture(await pictureWith({ minFilter: 'nearest', magFilter: 'linear' }), WHITE);
    expectPicture(await pictureWith({ minFilter: 'linear', magFilter: 'nearest' }), encoded([0.75, 0.75, 0.75]), 1);
  });

  test('is interpolated in perspective, with the level of each pixel, on a floor that passes behind the eye', async () => {
    const map = {
      image: stripes(BLACK, WHITE, 8),
      magFilter: 'nearest',
      minFilter: 'nearest',
      mipmapFilter: 'nearest',
      scale: [16, 16],
    };
    const floor = placed(pane(unlit('#fff', { baseColorMap: map }), { size: 128 }), [0, -1, 0], [-Math.PI / 2, 0, 0]);
    const picture = await draw(sceneOf(floor), cameraAt([0, 0, 0], [0, 0, -1], { fov: 90 }));
    // A unit is 8 texels, and a stripe. Row y sees the floor at a distance of 32 / below.
    expectPicture(
      picture,
      (x, y) => {
        const [right, below] = [x + 0.5 - 32, y + 0.5 - 32];
        const level = Math.log2((8 * Math.hypot(32, right)) / below ** 2);
        const across = right / below;
        if (below < 1 || Math.abs(level - 3.5) < 0.4) return undefined;
        if (level > 3.5) return encoded([0.5, 0.5, 0.5]);
        return Math.abs(across - Math.round(across)) < 0.01 ? undefined : Math.floor(across) & 1 ? WHITE : BLACK;
      },
      1,
    );
  });

  test('may be wider than the device allows', async () => {
    const image = imageOf(16_384, 2, (x) => (x < 8192 ? RED : GREEN));
    const picture = await show(unlit('#fff', { baseColorMap: { image, minFilter: 'nearest' } }));
    expectPicture(picture, (x) => (x < 32 ? RED : GREEN));
  });

  test('may be an ImageData, or a view at an odd offset', async () => {
    const padded = Uint8Array.of(9, ...NOISE.data);
    const expected = await show(unlit('#fff', { baseColorMap: { image: NOISE } }));
    for (const data of [Uint8ClampedArray.from(NOISE.data), padded.subarray(1)]) {
      expectPicture(await show(unlit('#fff', { baseColorMap: { image: { ...NOISE, data } } })), expected);
    }
  });
});

test('vertex colours are interpolated in linear light, and multiply the factor', async () => {
  const colors = [0, 0, 1, 1, 1, 0, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1];
  const picture = await show(unlit([1, 0.5, 0.25]), { colors });
  expectPicture(picture, (x, y) => encoded([(x + 0.5) / 64, (y + 0.5) / 128, 0.25]), 1);
});

describe.for(RASTERIZERS.flatMap((rasterizer) => [1, 16].map((segments) => [rasterizer, segments])))(
  '%s, %d segments: a mask',
  ([rasterizer, segments]) => {
    const WHITE_NOISE = imageOf(4, 8, (x, y) => [255, 255, 255, pixelAt(NOISE, x, y)[3]]);

    /** Green where it passes, and the red of what lies behind where it does not. */
    async function expectMask(material, alphaAt, attributes = {}) {
      const masked = pane(unlit('#0f0', { alphaMode: 'mask', ...material }), { segments, ...attributes });
      const picture = await draw(sceneOf(masked, pane(unlit('#f00'), { at: [0, 0, -1] })), frontCamera(), {
        rasterizer,
      });
      const cutoff = material.alphaCutoff ?? 0.5;
      expectPicture(picture, (x, y) => {
        const margin = alphaAt(x, y) - cutoff;
        return margin !== 0 && Math.abs(margin) < 0.004 ? undefined : margin >= 0 ? GREEN : RED;
      });
    }

    test.for(Object.keys(MAPS))('%s', async (name) => {
      const map = { image: WHITE_NOISE, ...MAPS[name] };
      await expectMask({ baseColorMap: map }, (x, y) => sample(map, x, y)[3]);
    });

    test('passes from its cutoff up', async () => {
      const map = { image: imageOf(64, 1, (x) => [255, 255, 255, Math.min(5 * x, 255)]), ...NEAREST };
      for (const alphaCutoff of [0, 0.2, 0.75, 1, 1.1]) {
        await expectMask({ baseColorMap: map, alphaCutoff }, (x) => Math.min(5 * x, 255) / 255);
      }
    });

    test('multiplies in opacity and vertex alpha, and reads the second UV set', async () => {
      const { uvs, vertexCount } = planeGeometry({ segments });
      const colors = Array.from({ length: vertexCount }, (_, vertex) => [1, 1, 1, uvs[2 * vertex]]).flat();
      const map = { image: WHITE_NOISE, uvSet: 1 };
      const alphaAt = (x, y) => (0.8 * sample(map, 63 - x, 63 - y)[3] * (x + 0.5)) / 64;
      const attributes = { colors, uvs1: uvs.map((value) => 1 - value) };
      await expectMask({ baseColorMap: map, opacity: 0.8, alphaCutoff: 0.2 }, alphaAt, attributes);
      await expectMask({ opacity: 0.4 }, () => 0.4);
    });

    test.for(['linear', 'nearest', 'none'])('takes its levels with the %s mip filter', async (mipmapFilter) => {
      const image = stripes([255, 255, 255, 0], WHITE, 4);
      for (const level of [1, 2.25, 2.75, 5]) {
        const map = { ...NEAREST, image, mipmapFilter, scale: [1, 2 ** level] };
        const grey = { linear: Math.min(Math.max(level - 2, 0), 1), nearest: Number(level > 2.5), none: 0 }[
          mipmapFilter
        ];
        for (const alphaCutoff of [0.1, 0.45, 0.7]) {
          await expectMask({ baseColorMap: map, alphaCutoff }, (x) => ((x >> 2) & 1) * (1 - grey) + 0.5 * grey);
        }
      }
    });
  },
);

test.for(RASTERIZERS)('%s: in perspective, a mask cuts where the same map turns dark', async (rasterizer) => {
  const image = imageOf(8, 8, (x, y) => ((x + y) % 2 ? [255, 255, 255, 255] : [0, 0, 0, 0]));
  for (const segments of [1, 40]) {
    const pictureOf = (alphaMode, background) => {
      const material = unlit('#fff', { alphaMode, baseColorMap: { image, ...NEAREST } });
      const scene = sceneOf(placed(pane(material, { size: 9, segments }), [0, -1, 0], [-1.4, 0.2, 0.4]));
      scene.background = background;
      return draw(scene, cameraAt([0, 0, 1], [0, -1, -1], { fov: 70 }), { rasterizer, width: 128, height: 96 });
    };
    const [opaque, masked] = [await pictureOf('opaque', '#000'), await pictureOf('mask', '#f00')];
    const agrees = (at) =>
      opaque.data[4 * at] ? masked.data[4 * at + 1] === 255 : masked.data[4 * at] > masked.data[4 * at + 1];
    const strays = Array.from({ length: 128 * 96 }, (_, at) => at).filter((at) => !agrees(at));
    // The hardware interpolates between corners that it has snapped, so texel borders shift by a little.
    expect(strays.length).toBeLessThanOrEqual(rasterizer === 'compute' ? 2 : 0.005 * 128 * 96);
  }
});

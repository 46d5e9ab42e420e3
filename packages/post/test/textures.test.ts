import { linearToSrgb, srgbToLinear } from '@ashlar/core';
import { bloom, EFFECTS, fog, neutralToneMapping, PostChain, shaderEffect } from '@ashlar/post';
import { expect, test } from 'vitest';
import { depthOf, PERSPECTIVE, PROJECTIONS } from './cameras.ts';
import { cellsOf, expectClose, gpuFixture, type Size } from './gpu-fixture.ts';

const { device, texture, painted, chainOf, texturesOf, run, apply } = await gpuFixture();
const { TEXTURE_BINDING, STORAGE_BINDING, RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;

const effectOf = (result: string) =>
  shaderEffect({ name: 'test', code: `fn effect(pixel: Pixel, params: Params) -> vec4f { return ${result}; }` });
const floats = (size: Size) => texture(size, 'rgba32float', STORAGE_BINDING | COPY_SRC);
const BYTES = Uint8Array.of(200, 100, 10, 51);

test.each([
  ['rgba8unorm', TEXTURE_BINDING, undefined, [200, 100, 10].map((byte) => srgbToLinear(byte / 255))],
  ['rgba8unorm', COPY_SRC, 'linear', [200 / 255, 100 / 255, 10 / 255]],
  ['rgba8unorm-srgb', TEXTURE_BINDING, 'srgb', [200, 100, 10].map((byte) => srgbToLinear(byte / 255))],
  ['bgra8unorm', TEXTURE_BINDING, undefined, [10, 100, 200].map((byte) => srgbToLinear(byte / 255))],
] as const)('reads %s with usage %d and encoding %s', async (format, usage, inputEncoding, expected) => {
  const input = texture([1, 1], format, usage, BYTES);
  const result = await run(chainOf().chain, { input, output: floats([1, 1]), inputEncoding });
  expectClose(result(0, 0), [...expected, 0.2], 0.002);
});

test.each([
  ['rgba8unorm', STORAGE_BINDING],
  ['rgba8unorm', RENDER_ATTACHMENT],
  ['rgba8unorm-srgb', RENDER_ATTACHMENT],
  ['bgra8unorm', RENDER_ATTACHMENT],
  ['bgra8unorm-srgb', COPY_DST],
] as const)('writes %s with usage %d, the right way up', async (format, usage) => {
  const size: Size = [9, 5];
  const output = texture(size, format, usage | COPY_SRC);
  const { chain } = chainOf(bloom(), effectOf('vec4(pixel.uv, pixel.color.ba)'));
  const result = await run(chain, { input: painted(size, () => [0, 0, 0.125, 0.2]), output });
  for (const [x, y] of cellsOf(size)) {
    const rgb = [(x + 0.5) / 9, (y + 0.5) / 5, 0.125].map((value) => 255 * linearToSrgb(value));
    expectClose(result(x, y), [...(format.startsWith('bgra') ? rgb.reverse() : rgb), 51], 1);
  }
});

test.each([TEXTURE_BINDING | STORAGE_BINDING, COPY_DST])(
  'works in place with usage %d, and keeps every byte',
  async (usage) => {
    const bytes = Uint8Array.from({ length: 1024 }, (_, index) => index >> 2);
    const input = texture([256, 1], 'rgba8unorm', usage | COPY_SRC, bytes);
    const result = await run(chainOf(effectOf('colorAt(vec2(255 - pixel.at.x, 0))')).chain, { input });
    for (let x = 0; x < 256; x++) expect(result(x, 0)).toEqual(Array(4).fill(255 - x));
  },
);

test('uses the first level and layer of textures that have more', async () => {
  const usage = TEXTURE_BINDING | STORAGE_BINDING | COPY_SRC | COPY_DST;
  const input = device.createTexture({ size: [2, 2, 3], mipLevelCount: 2, format: 'rgba8unorm', usage });
  device.queue.writeTexture({ texture: input }, BYTES, {}, [1, 1]);
  expect((await run(chainOf(effectOf('pixel.color.bgra')).chain, { input }))(0, 0)).toEqual([10, 100, 200, 51]);
});

test.each([
  ['depth32float', 1, TEXTURE_BINDING],
  ['depth24plus-stencil8', 1, TEXTURE_BINDING],
  ['depth24plus', 4, TEXTURE_BINDING],
  ['depth16unorm', 1, COPY_SRC],
] as const)('reads depth from %s with %d samples and usage %d', async (format, sampleCount, usage) => {
  const projection = PROJECTIONS.standard;
  const depth = device.createTexture({ size: [4, 4], format, sampleCount, usage: usage | RENDER_ATTACHMENT });
  const encoder = device.createCommandEncoder();
  const stencil = format.includes('stencil') ? ({ stencilLoadOp: 'clear', stencilStoreOp: 'store' } as const) : {};
  const clear = { depthClearValue: depthOf(7, projection), depthLoadOp: 'clear', depthStoreOp: 'store' } as const;
  encoder
    .beginRenderPass({
      colorAttachments: [],
      depthStencilAttachment: { view: depth.createView(), ...clear, ...stencil },
    })
    .end();
  device.queue.submit([encoder.finish()]);
  const { chain } = chainOf(effectOf('vec4(distanceAt(pixel.at), depthAt(pixel.at), 0, 0)'));
  const result = await run(chain, { ...texturesOf({ color: () => [0, 0, 0, 1] }), depth, projection });
  expectClose(result(3, 3), [7, depthOf(7, projection)], 0.002);
});

test.each<Size>([
  [1, 1],
  [1, 37],
  [8192, 1],
  [33, 17],
])('a flat picture of %dx%d stays flat', async (width, height) => {
  const size: Size = [width, height];
  const effects = [EFFECTS.ao(), EFFECTS.dof({ focus: 1 }), bloom({ threshold: 1, intensity: 1 }), EFFECTS.fxaa()];
  const result = await apply(effects, {
    size,
    color: () => [2, 1, 0, 1],
    depth: () => depthOf(3),
    projection: PERSPECTIVE,
  });
  for (const [x, y] of cellsOf(size)) expectClose(result(x, y), [3, 1.5, 0, 1], 0.02);
});

test('textures that cannot work are refused with the reason', async () => {
  const { chain } = chainOf(neutralToneMapping());
  const good = texturesOf({ color: () => [0, 0, 0, 1], depth: () => 0, projection: PERSPECTIVE });
  device.pushErrorScope('validation');
  const empty = texture([0, 0], 'rgba8unorm', TEXTURE_BINDING);
  await device.popErrorScope();
  const multisampled = device.createTexture({
    size: [8, 8],
    format: 'rgba8unorm',
    sampleCount: 4,
    usage: RENDER_ATTACHMENT,
  });
  for (const [change, code, words] of [
    [{ input: undefined }, 'bad-texture', 'input texture is undefined'],
    [{ input: empty }, 'bad-texture', '0x0'],
    [{ input: multisampled }, 'bad-texture', 'Resolve'],
    [{ input: texture([8, 8], 'rgba8uint', TEXTURE_BINDING) }, 'bad-texture', 'rgba8uint'],
    [{ input: texture([8, 8], 'rgba8unorm', RENDER_ATTACHMENT) }, 'bad-texture', 'TEXTURE_BINDING'],
    [{ output: texture([8, 8], 'rgba8unorm', TEXTURE_BINDING) }, 'bad-texture', 'RENDER_ATTACHMENT'],
    [{ output: floats([8, 4]) }, 'bad-texture', 'is 8x4, and the input 8x8'],
    [{ depth: good.input }, 'bad-texture', 'r32float'],
    [{ projection: undefined }, 'bad-projection', 'without `projection`'],
    [{ projection: [1, 2, 3] }, 'bad-projection', '[1, 2, 3]'],
    [{ projection: new Float32Array(16) }, 'bad-projection', '16 numbers'],
    [{ outputEncoding: 'gamma' }, 'bad-option', '"gamma"'],
  ] as const) {
    const error = expect.objectContaining({ code, message: expect.stringContaining(words) });
    expect(() => chain.runPostProcessors({ ...good, ...change })).toThrow(error);
  }
  expect(() => new PostChain().runPostProcessors(good)).toThrow(expect.objectContaining({ code: 'no-device' }));
  expect(chain.runPostProcessors(good)).toBe(true);
});

test('an effect that lacks its depth is reported, and runs once there is one', async () => {
  const { chain, errors } = chainOf(fog({ color: [0, 1, 0], sky: 1 }));
  const textures = texturesOf({ color: () => [1, 0, 0, 1], depth: () => 0, projection: PERSPECTIVE });
  for (let frame = 0; frame < 2; frame++) {
    expect((await run(chain, { ...textures, depth: undefined }))(0, 0)).toEqual([1, 0, 0, 1]);
  }
  expect((await run(chain, textures))(0, 0)).toEqual([0, 1, 0, 1]);
  expect(errors).toMatchObject([{ code: 'missing-depth', message: expect.stringContaining('"fog"') }]);
});

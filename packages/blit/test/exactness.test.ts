import { BlitList } from '@ashlar/blit';
import { type Pixels, srgbToLinear } from '@ashlar/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gpuFixture, plain } from './gpu-fixture.ts';
import { type Blend, drawModel, premultiplied, type Step, straight } from './model.ts';
import { listOf, scenes } from './random-lists.ts';

const { newCompositor, textureOf, bytesOf } = await gpuFixture();
const { TEXTURE_BINDING, STORAGE_BINDING, RENDER_ATTACHMENT, COPY_SRC } = GPUTextureUsage;

/** The same image in each form that a source can take. */
function inTurn(image: Pixels, index: number) {
  const argb = Int32Array.from({ length: image.width * image.height }, (_, at) =>
    [3, 0, 1, 2].reduce((word, channel) => (word << 8) | image.data[4 * at + channel], 0),
  );
  return [
    () => image,
    () => ({ ...image, data: argb, hasAlpha: true }),
    () => textureOf(image, 'rgba8unorm', COPY_SRC),
    () => textureOf(image, 'bgra8unorm', COPY_SRC),
    () => textureOf(image, image.width % 2 ? 'bgra8unorm' : 'rgba8unorm-srgb', TEXTURE_BINDING),
  ][index]();
}

function worstDifference(one: ArrayLike<number>, other: ArrayLike<number>) {
  expect(one.length).toBe(other.length);
  return Array.from(one).reduce((worst, value, at) => Math.max(worst, Math.abs(value - other[at])), 0);
}

test.each([
  ['rgba8unorm', 'storage', false, 150],
  ['rgba8unorm', 'storage', true, 40],
  ['bgra8unorm', 'an attachment', false, 20],
  ['bgra8unorm', 'an attachment', true, 20],
] as const)('random lists equal the model on %s as %s, premultiplied: %s', async (format, as, multiplied, numRuns) => {
  const compositor = newCompositor();
  const usage = TEXTURE_BINDING | COPY_SRC | (as === 'storage' ? STORAGE_BINDING : RENDER_ATTACHMENT);
  let changed = 0;
  const property = fc.asyncProperty(scenes, async ({ target, steps }) => {
    const texture = textureOf(target, format, usage);
    compositor.draw(listOf(steps, inTurn), texture, { premultiplied: multiplied });
    const expected = drawModel(target, steps, multiplied ? premultiplied : straight);
    expect(worstDifference(await bytesOf(texture), expected)).toBe(0);
    if (worstDifference(target.data, expected) > 0) changed++;
  });
  await fc.assert(property, { seed: numRuns + Number(multiplied), numRuns, endOnFailure: true });
  expect(changed).toBeGreaterThan(numRuns / 2);
});

test('every pair of alphas blends as the model does', async () => {
  const ramp = (bytes: (x: number, y: number) => number[]) => ({
    width: 256,
    height: 256,
    data: Uint8Array.from(Array.from({ length: 65536 }, (_, at) => bytes(at % 256, at >> 8)).flat()),
  });
  const target = ramp((x, y) => [x * 7 + y, 255, y * 3, x]);
  const image = ramp((x, y) => [x + y * 5, 254, x * 11, y]);
  for (const additive of [false, true]) {
    const steps = [{ image, options: { additive } }];
    const texture = textureOf(target);
    newCompositor().draw(listOf(steps), texture);
    expect(worstDifference(await bytesOf(texture), drawModel(target, steps, straight))).toBe(0);
  }
});

test('scaling does not drift across the widest target', async () => {
  const data = Uint8Array.from({ length: 4 * 8190 }, (_, at) => (at % 4 === 3 ? 255 : at >> 2));
  const steps: Step[] = [8191, 12285, 5460, 7001.25].map((width, y) => ({
    image: { width: 8190, height: 1, data },
    options: { y, width },
  }));
  const target = plain(8192, 4);
  const texture = textureOf(target);
  newCompositor().draw(listOf(steps), texture);
  expect(worstDifference(await bytesOf(texture), drawModel(target, steps, straight))).toBe(0);
});

test('rectangles that share edges cover each pixel once at any angle', async () => {
  const compositor = newCompositor();
  for (const degrees of [0, 17, 30, 45, 90, 180, 211]) {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => 1.3 * of((degrees * Math.PI) / 180));
    const list = new BlitList();
    for (let at = 0; at < 400; at++) {
      const area = { x: 5 * (at % 20) - 50, y: 5 * Math.floor(at / 20) - 50, width: 5, height: 5 };
      list.fill(area, '#010101', { additive: true, transform: [cos, sin, -sin, cos, 32.5, 32.5] });
    }
    const texture = textureOf(plain(64, 64));
    compositor.draw(list, texture);
    expect(worstDifference(await bytesOf(texture), plain(64, 64, '010101ff').data)).toBe(0);
  }
});

const halfValue = (bits: number) =>
  bits < 1024 ? bits / 2 ** 24 : (1 + (bits % 1024) / 1024) * 2 ** ((bits >> 10) - 15);

test.each([false, true])('rgba16float is blended in linear light, premultiplied: %s', async (multiplied) => {
  const inLight: Blend = (pixel, texel, additive) => {
    const front = texel[3] / 255;
    const kept = additive ? 1 : 1 - front;
    const alpha = Math.min(1, front + pixel[3] * kept);
    const sums = [0, 1, 2].map(
      (at) => srgbToLinear(texel[at] / 255) * front + pixel[at] * kept * (multiplied ? 1 : pixel[3]),
    );
    return [...sums.map((sum) => (multiplied ? sum : sum / alpha)), alpha];
  };
  const compositor = newCompositor();
  const property = fc.asyncProperty(scenes, async ({ target, steps }) => {
    // Colours reach 8, and alpha 1.
    const data = Uint16Array.from(target.data, (byte, at) => (at % 4 === 3 ? 0x2c10 + 16 * byte : 0x2820 + 32 * byte));
    const usage = TEXTURE_BINDING | COPY_SRC | (multiplied ? RENDER_ATTACHMENT : STORAGE_BINDING);
    const texture = textureOf({ ...target, data }, 'rgba16float', usage);
    compositor.draw(listOf(steps), texture, { premultiplied: multiplied });
    const expected = drawModel({ ...target, data: Array.from(data, halfValue) }, steps, inLight);
    const drawn = Array.from(new Uint16Array((await bytesOf(texture)).buffer), halfValue);
    // One step of a half float.
    expect(drawn.filter((value, at) => !(Math.abs(value - expected[at]) <= expected[at] / 1024 + 2 ** -24))).toEqual(
      [],
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 20, endOnFailure: true });
});

test('a target that cannot be read gets the list as one overlay', async () => {
  const asOverlay: Blend = (pixel, texel, additive) =>
    premultiplied(pixel, texel, additive).map((channel, at) => (at === 3 && additive ? pixel[3] : channel));
  const compositor = newCompositor();
  const property = fc.asyncProperty(scenes, async ({ target, steps }) => {
    const texture = textureOf(target, 'bgra8unorm', RENDER_ATTACHMENT | COPY_SRC);
    compositor.draw(listOf(steps), texture);
    const overlay = drawModel(plain(target.width, target.height, '00000000'), steps, asOverlay);
    const expected = overlay.map((byte, at) => Math.min(255, byte + target.data[at] * (1 - overlay[at | 3] / 255)));
    // The fixed-function unit may round either way.
    expect(worstDifference(await bytesOf(texture), expected)).toBeLessThanOrEqual(1);
  });
  await fc.assert(property, { seed: 6, numRuns: 20, endOnFailure: true });
});

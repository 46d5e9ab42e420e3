import { RenderTarget, ShadowHelper } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import { device, failure } from './fixtures.ts';
import { BLACK, expectPicture, pixelAt } from './pictures.ts';
import { expectShadows, watchPasses } from './shadow-fixtures.ts';

import { block, expectNoShadow, MIDDLE, overhead, stage, within } from './shadow-stage.ts';

describe('the map', () => {
  test('is drawn when its projector or a caster has changed, and only then', async () => {
    const caster = block();
    const { helper, projector, floor, camera, look } = await stage([caster]);
    const drawn = watchPasses(/projector shadow/);
    for (const [change, expected] of [
      [() => {}, true],
      [() => {}, false],
      [() => caster.position.set(1, 1, 0), true],
      [() => floor.position.set(0, -0.1, 0), false],
      [() => projector.position.set(0, 6, 0), true],
      [() => camera.position.set(1, 0.5, 0), false],
      [() => Object.assign(projector, { height: 9 }), true],
      [() => Object.assign(helper, { bias: 0.1, border: 3, ambientLight: '#111' }), false],
      [() => helper.updateShadowMap(), true],
    ]) {
      change();
      await look();
      expect(drawn(), String(change)).toBe(expected);
    }
  });

  test('without autoUpdate, waits for updateShadowMap', async () => {
    const caster = block();
    const { helper, projector, look } = await stage([caster], { autoUpdate: false });
    expectShadows(await look(), MIDDLE);
    caster.position.x = 2;
    projector.position.z = 1;
    expectShadows(await look(), MIDDLE);
    helper.updateShadowMap();
    expectShadows(await look(), within(40, 24, 16));
  });

  test('without autoUpdate, is kept when other maps come and go', async () => {
    const caster = block();
    const { renderer, look } = await stage([caster], { autoUpdate: false });
    await look();
    caster.position.x = 2;
    new ShadowHelper(renderer, overhead(), { maxSize: 64 });
    expectShadows(await look(), MIDDLE);
  });

  test('is a texture of reversed depths', async () => {
    const { helper, look } = await stage([block(2, -2)]);
    expect(helper.getShadowMap()).toBeUndefined();
    await look();
    const texture = helper.getShadowMap();
    expect([texture.width, texture.height, texture.format]).toEqual([64, 64, 'r32float']);
    const buffer = device.createBuffer({ size: 64 * 256, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 256 }, [64, 64]);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    // The underside is 4 from the projector, whose depths run from 1 at 1 to 0 at 9.
    const expected = Array.from({ length: 64 * 64 }, (_, at) => (within(40, 8, 16)(at % 64, at >> 6) ? 0.625 : 0));
    expect(Array.from(new Float32Array(buffer.getMappedRange()), (depth) => +depth.toFixed(5))).toEqual(expected);
    buffer.destroy();
  });

  test('is not handed out once a frame without shadows has freed its texture', async () => {
    const { renderer, helper, look } = await stage();
    helper.getShadowMap();
    const widths = [];
    for (const view of ['color', 'albedo', 'color']) {
      renderer.view = view;
      await look();
      widths.push(helper.getShadowMap()?.width);
    }
    expect(widths).toEqual([64, undefined, 64]);
  });

  test('is blitted for one frame, and clipped to the picture', async () => {
    const { helper, look } = await stage([block(-2, 2)]);
    const { picture: plain } = await look();
    helper.blit({ x: 40, y: -8, size: 32 });
    const grey = Math.round(255 * (0.2 + 0.8 * 0.625));
    const inset = (x, y) => (within(44, 12, 8)(x, y) ? [grey, grey, grey, 255] : BLACK);
    const expectedAt = (x, y) => (within(40, -8, 32)(x, y) ? inset(x, y) : pixelAt(plain, x, y));
    expectPicture((await look()).picture, expectedAt, 1);
    expectPicture((await look()).picture, plain);
  });

  test('is blitted onto the screen, not into a render target that is drawn first', async () => {
    const { renderer, scene, camera, helper, look } = await stage();
    const { frameBuffer } = renderer;
    helper.blit({ size: 32 });
    const { picture } = await look();
    helper.blit({ size: 32 });
    frameBuffer.setRenderTarget(new RenderTarget({ width: 8, height: 8 }));
    frameBuffer.draw(scene, camera);
    frameBuffer.removeRenderTarget();
    frameBuffer.clear();
    frameBuffer.draw(scene, camera);
    frameBuffer.display();
    expectPicture(await frameBuffer.getPixels(), picture);
  });

  test('has a power of two for its side, capped by the device', async () => {
    const { renderer, helper, look } = await stage([block()], { maxSize: 200 });
    expect(helper.mapSize).toBeUndefined();
    await look();
    expect(helper.mapSize).toBe(128);
    // One binding of 128 MiB holds two maps of 4096, and none of 8192.
    helper.maxSize = 2 ** 20;
    const others = [new ShadowHelper(renderer, overhead(), { maxSize: 8192 })];
    expectShadows(await look(), MIDDLE);
    expect([helper.mapSize, others[0].mapSize]).toEqual([4096, 4096]);
    others.push(new ShadowHelper(renderer, overhead(), { maxSize: 64 }));
    expectShadows(await look(), MIDDLE);
    expect([helper, ...others].map(({ mapSize }) => mapSize)).toEqual([2048, 2048, 64]);
  });
});

test('the state queries are true while their passes are recorded', async () => {
  const { helper, look } = await stage();
  const states = [];
  const note = () => states.push([helper.isRenderingShadowMap, helper.isRenderingShadowPass].map(Number).join(''));
  await look();
  helper.rendering.on(note);
  helper.updateShadowMap();
  await look();
  note();
  await look();
  expect(states).toEqual(['10', '01', '00', '01']);
});

test('dispose ends the shadows and frees the map', async () => {
  const spy = spyOnDevice();
  const { renderer, helper, floor, look } = await stage([block()], { maxSize: 256 });
  const mapBytes = () =>
    [...spy.alive]
      .filter(({ label }) => /shadow/.test(label))
      .reduce((sum, { size, width }) => sum + (size ?? 4 * width ** 2), 0);
  helper.getShadowMap();
  await look();
  expect([helper.isInitialized, mapBytes() >= 2 * 4 * 256 ** 2]).toEqual([true, true]);
  helper.dispose();
  helper.dispose();
  expectNoShadow(await look());
  expect([helper.isInitialized, mapBytes() < 1024]).toEqual([false, true]);
  for (const method of ['addCaster', 'removeReceiver', 'updateShadowMap', 'getShadowMap']) {
    expect(() => helper[method](floor)).toThrow(failure('disposed'));
  }
  const last = new ShadowHelper(renderer, overhead());
  renderer.dispose();
  expect(last.isInitialized).toBe(false);
});

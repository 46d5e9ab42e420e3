import { createGpu } from '@ashlar/headless';
import { bloom, fxaa } from '@ashlar/post';
import { RenderTarget } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import { device, failure, frontCamera, imageOf, pane, sceneOf, startRenderer, unlit } from './fixtures.ts';
import { camera, far, invert, near, noise, quarters, solid } from './frame-fixtures.ts';
import { BLACK, BLUE, encoded, expectColor, expectPicture, GREEN, pixelAt, RED, WHITE } from './pictures.ts';

const glass = (z) => sceneOf(pane(unlit('#00f', { alphaMode: 'blend', opacity: 0.5 }), { at: [0, 0, z], segments: 4 }));

describe.for([
  ['as it starts', {}],
  ['with queues so small that it is drawn again', { initialQueueCapacity: 1 }],
  ['with ogss', { samplingMode: 'ogss', initialQueueCapacity: 1 }],
])('a frame buffer, %s,', ([, options]) => {
  describe.for(['in one frame', 'in the next frame'])('%s,', (when) => {
    /** Draws `near` on white, then does `next`. */
    async function after(next) {
      const { frameBuffer } = await startRenderer(options);
      frameBuffer.clear('#fff');
      frameBuffer.draw(near(), camera);
      if (when === 'in the next frame') {
        frameBuffer.display();
        await frameBuffer.getPixels();
      }
      next(frameBuffer);
      frameBuffer.display();
      return frameBuffer.getPixels();
    }

    test.for([
      ['no clear', () => {}, [RED, GREEN, RED, WHITE]],
      ['clearZBufferOnly', (buffer) => buffer.clearZBufferOnly(), [GREEN, GREEN, RED, WHITE]],
      ['clearColorBufferOnly', (buffer) => buffer.clearColorBufferOnly(0x0000ff), [BLUE, GREEN, BLUE, BLUE]],
      ['clear', (buffer) => buffer.clear(), [GREEN, GREEN, BLACK, BLACK]],
    ])('layers a second scene after %s', async ([, clear, colors]) => {
      const picture = await after((frameBuffer) => {
        clear(frameBuffer);
        frameBuffer.draw(far(), camera);
      });
      expectPicture(picture, quarters(...colors));
    });

    test('blends glass once over what is there, and hides it behind that', async () => {
      const [overRed, overWhite] = [encoded([0.5, 0, 0.5]), encoded([0.5, 0.5, 1])];
      expectPicture(
        await after((buffer) => buffer.draw(glass(2), camera)),
        quarters(overRed, overWhite, overRed, overWhite),
        1,
      );
      expectPicture(
        await after((buffer) => buffer.draw(glass(0), camera)),
        quarters(RED, overWhite, RED, overWhite),
        1,
      );
    });
  });

  test('draws a scene as it was at each call', async () => {
    const { frameBuffer } = await startRenderer(options);
    const tile = pane(unlit('#f00'), { size: 1, at: [-0.5, 0.5, 0], segments: 4 });
    const [scene, eye] = [sceneOf(tile), frontCamera()];
    frameBuffer.clear();
    frameBuffer.draw(scene, eye);
    tile.position.x = 0.5;
    tile.material.set({ baseColor: '#0f0' });
    frameBuffer.draw(scene, eye);
    scene.remove(tile).add(pane(unlit('#00f'), { size: 1, at: [-0.5, 0.5, 0] }));
    eye.position.y = 1;
    frameBuffer.draw(scene, eye);
    scene.visible = false;
    expectPicture(await frameBuffer.getPixels(), quarters(RED, GREEN, BLUE, BLACK));
  });
});

test('depth outlasts a frame of blits, a clear of it waits for nothing, and picks find the top layer', async () => {
  const renderer = await startRenderer();
  const [{ frameBuffer }, first, second] = [renderer, near(), far()];
  renderer.render(first, camera);
  frameBuffer.blit(solid(BLUE, 64));
  frameBuffer.display();
  frameBuffer.draw(second, camera);
  expectPicture(await frameBuffer.getPixels(), quarters(BLUE, GREEN, BLUE, BLUE));
  frameBuffer.clearZBufferOnly();
  frameBuffer.display();
  frameBuffer.draw(second, camera);
  expectPicture(await frameBuffer.getPixels(), quarters(GREEN, GREEN, BLUE, BLUE));

  frameBuffer.clear();
  frameBuffer.draw(first, camera);
  frameBuffer.draw(second, camera);
  expect((await renderer.pick(9, 9)).object).toBe(first.children[0]);
  expect((await renderer.pick(50, 9)).object).toBe(second.children[0]);
});

describe('pixels', () => {
  test('come back as they were written, alpha too, into a new array or the one given', async () => {
    const { frameBuffer } = await startRenderer();
    const image = imageOf(64, 64, (x, y) => [4 * x, 4 * y, x ^ y, (x * y) & 255]);
    frameBuffer.setPixels(image);
    expectPicture(await frameBuffer.getPixels(), image);
    const whole = new Uint8ClampedArray(8 + image.data.length);
    await frameBuffer.getPixels(whole.subarray(8));
    expect([...whole]).toEqual([...Array(8).fill(0), ...image.data]);
    await expect(frameBuffer.getPixels(new Uint8Array(5))).rejects.toEqual(failure('bad-pixels', '16384 bytes'));
    await expect(frameBuffer.getPixels(new Float32Array(16384))).rejects.toEqual(failure('bad-pixels'));
    expectPicture(await frameBuffer.getPixels(), image);
  });

  test.for([
    [-5, -60],
    [50, 7],
    [64, 0],
  ])('written at %i, %i are cut to the picture, and copied at the call', async ([left, top]) => {
    const { frameBuffer } = await startRenderer();
    const image = structuredClone(noise);
    frameBuffer.clear('#00f');
    frameBuffer.setPixels(image, left, top);
    frameBuffer.setPixels(solid(RED, 0));
    image.data.fill(0);
    const inside = (value) => value >= 0 && value < 64;
    expectPicture(await frameBuffer.getPixels(), (x, y) =>
      inside(x - left) && inside(y - top) ? pixelAt(noise, x - left, y - top) : BLUE,
    );
  });
});

describe('a frame with a target, blits and an effect', () => {
  function paint(frameBuffer, target, scenes, x) {
    frameBuffer.setRenderTarget(target);
    frameBuffer.clear('#fff');
    frameBuffer.draw(scenes[0], camera);
    frameBuffer.removeRenderTarget();
    frameBuffer.clear();
    frameBuffer.draw(scenes[1], camera);
    frameBuffer.blit(target, { x, y: 32 });
    frameBuffer.blit(noise, { x: 63, y: 63 });
    frameBuffer.display();
    return frameBuffer.getPixels();
  }

  test('makes no buffer, texture or pipeline once it is steady', async () => {
    const renderer = await startRenderer();
    const { frameBuffer } = renderer;
    const [target, scenes] = [new RenderTarget({ width: 32, height: 32 }), [near(), far()]];
    frameBuffer.addPostProcessor(fxaa());
    frameBuffer.addOverlay({ drawOverlay: (list) => list.blit(noise, { x: 60 }) });
    for (const x of [0, 1, 2]) await paint(frameBuffer, target, scenes, x);
    const [spy, { compileCount }] = [spyOnDevice(), renderer.graph];
    for (const x of [3, 4, 5]) expectColor(pixelAt(await paint(frameBuffer, target, scenes, x), x, 40), RED, 0);
    const made = spy.take(/create(Buffer|Texture|Shader|.*Pipeline)/).map(({ values }) => values[0].label);
    expect(made.filter((label) => label !== 'read-back')).toEqual([]);
    expect(renderer.graph.compileCount).toBe(compileCount);
  });

  test('is drawn again on a new device, which also takes up a frame that was half recorded', async () => {
    const renderer = await startRenderer({ device: undefined, gpu: await createGpu() });
    const { frameBuffer } = renderer;
    frameBuffer.addPostProcessor(invert());
    const picture = await paint(frameBuffer, new RenderTarget({ width: 32, height: 32 }), [near(), far()], 32);
    expectPicture(picture, (x, y) => (y < 32 ? [255, 0, 255, 255] : y > 62 ? undefined : x >> 4 === 2 ? RED : WHITE));
    renderer.device.destroy();
    expectPicture(await frameBuffer.getPixels(), picture);

    frameBuffer.removeAllPostProcessors();
    frameBuffer.clear('#00f');
    frameBuffer.draw(near(), camera);
    renderer.device.destroy();
    await renderer.device.lost;
    frameBuffer.draw(far(), camera);
    expectPicture(await frameBuffer.getPixels(), quarters(RED, GREEN, RED, BLUE));
  });
});

describe('sizes', () => {
  test('follow the pixel ratio, and never round to nothing', async () => {
    const { frameBuffer } = await startRenderer();
    frameBuffer.resize(33, 0.2, 1.5);
    frameBuffer.clear('#f00');
    expect(await frameBuffer.getPixels()).toEqual(solid(RED, 50, 1));
    expect([frameBuffer.width, frameBuffer.height, frameBuffer.pixelRatio]).toEqual([50, 1, 1.5]);
  });

  test('that are not whole are rounded at any pixel ratio', async () => {
    const { frameBuffer } = await startRenderer();
    frameBuffer.resize(33.4, 20.5);
    expect([frameBuffer.width, frameBuffer.height]).toEqual([33, 21]);
  });

  test('below 0 or past the limit are refused, and the old size stays', async () => {
    const { frameBuffer } = await startRenderer();
    const side = frameBuffer.maxTextureSize;
    expect(side).toBe(device.limits.maxTextureDimension2D);
    for (const size of [
      [-1, 8],
      [-1, 8, 2],
      [8, 8, 0],
      [side + 1, 1],
      [side, side],
      [side, 1, 2],
      [Number.NaN, 1],
    ]) {
      expect(() => frameBuffer.resize(...size), String(size)).toThrow(failure('bad-size'));
    }
    expect([frameBuffer.width, frameBuffer.supports('ogss')]).toEqual([64, true]);
    frameBuffer.resize(side, 1);
    expect(['ogss', 'ogus', 'plaid'].map((mode) => frameBuffer.supports(mode))).toEqual([false, true, false]);
    expect(() => Object.assign(frameBuffer, { samplingMode: 'ogss' })).toThrow(failure('bad-size', 'with ogss'));
    expect(frameBuffer.samplingMode).toBe('none');
  });
});

test('a blit that is refused records nothing', async () => {
  const renderer = await startRenderer();
  expect(() => renderer.frameBuffer.blit(undefined)).toThrow(failure('bad-source'));
  await expect(renderer.getPixels()).rejects.toEqual(failure('no-frame'));
});

test('bad calls are refused, and the frame goes on without them', async () => {
  const { frameBuffer } = await startRenderer();
  frameBuffer.clear('#f00');
  for (const [call, code] of [
    [() => frameBuffer.draw(camera, near()), 'bad-argument'],
    [() => frameBuffer.clear(0x80ff0000), 'bad-color'],
    [() => frameBuffer.blit(undefined), 'bad-source'],
    [() => frameBuffer.setPixels({ width: 2, height: 2, data: new Uint8Array(3) }), 'bad-pixels'],
    [() => frameBuffer.setPixels(noise, 0.5), 'bad-option'],
    [() => frameBuffer.addOverlay({}), 'bad-argument'],
    [() => frameBuffer.addPostProcessor(bloom), 'bad-processor'],
  ]) {
    expect(call).toThrow(failure(code));
  }
  expectPicture(await frameBuffer.getPixels(), RED);
  expect(() => Array.from({ length: 257 }, () => frameBuffer.clear())).toThrow(failure('too-many-commands'));
  expectPicture(await frameBuffer.getPixels(), BLACK);

  frameBuffer.blit(noise);
  frameBuffer.dispose();
  expect(frameBuffer.isInitialized).toBe(false);
  for (const call of [
    () => frameBuffer.blit(noise),
    () => frameBuffer.setClippingPlane(0, { normal: [0, 1, 0], constant: 0 }),
    () => frameBuffer.setVirtualDimensions(1, 1),
    () => frameBuffer.setDepthMapParameters({}),
  ]) {
    expect(call, String(call)).toThrow(failure('disposed'));
  }
});

import { RenderTarget } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import {
  cameraAt,
  device,
  failure,
  frontCamera,
  imageOf,
  pane,
  sceneOf,
  shoot,
  startRenderer,
  unlit,
} from './fixtures.ts';
import { BLACK, BLUE, encoded, expectPicture, GREEN, pixelAt, RED, WHITE } from './pictures.ts';

const CLEAR = [0, 0, 0, 0];
const camera = frontCamera();
const targetOf = (width, height = width, depthMap = false) => new RenderTarget({ width, height, depthMap });
const within = (x, y, [left, top, right, bottom]) => x >= left && x < right && y >= top && y < bottom;
const redTile = () => sceneOf(pane(unlit('#f00'), { size: 1 }));

describe('a render target', () => {
  test.for([undefined, 1])('makes a mirror and a minimap in one frame, with queues of %s', async (capacity) => {
    const { frameBuffer } = await startRenderer({ initialQueueCapacity: capacity });
    const target = targetOf(64);
    // The mirror is the plane z = 0, from -1 to 1. It just fills the view from the eye's image at z = -4.
    const map = { image: target, scale: [-1, 1], offset: [1, 0], magFilter: 'nearest', minFilter: 'nearest' };
    const mirror = pane(unlit('#fff', { baseColorMap: map }));
    const tile = (color, at) => pane(unlit(color, { doubleSided: true }), { size: 1, at });
    const [viewer, behindMirror] = [tile('#f00', [0.5, 0.5, 4]), tile('#0f0', [0, 0, -1])];
    const scene = sceneOf(mirror, viewer, behindMirror);
    const lens = { fov: (360 / Math.PI) * Math.atan(1 / 4) };
    for (const x of [0.5, -1]) {
      viewer.position.x = x;
      [mirror.visible, viewer.visible] = [false, true];
      frameBuffer.setRenderTarget(target);
      frameBuffer.setClippingPlane(0, { normal: [0, 0, 1], constant: 0 });
      frameBuffer.clear('#00f');
      frameBuffer.draw(scene, cameraAt([0, 0, -4], [0, 0, 0], lens));
      frameBuffer.removeClippingPlane(0);
      frameBuffer.removeRenderTarget();
      [mirror.visible, viewer.visible] = [true, false];
      frameBuffer.clear();
      frameBuffer.draw(scene, cameraAt([0, 0, 4], [0, 0, 0], lens));
      frameBuffer.blit(target, { y: 48, width: 16, height: 16 });
      frameBuffer.display();
      // The viewer's image is 8 away, where a unit is 16 pixels. The minimap shows it from the other side.
      const image = [24 + 16 * x, 16, 40 + 16 * x, 32];
      expectPicture(await frameBuffer.getPixels(), (column, row) => {
        const [u, v] = within(column, row, [0, 48, 16, 64]) ? [61 - 4 * column, 4 * row - 190] : [column, row];
        return within(u, v, image) ? RED : BLUE;
      });
    }
  });

  test('starts clear, keeps every byte from frame to frame, and leaves the picture alone', async () => {
    const renderer = await startRenderer({ samplingMode: 'ogss' });
    const [{ frameBuffer }, target] = [renderer, targetOf(64)];
    const ramp = imageOf(64, 64, (x, y) => [4 * x + (y & 3), 255 - x, y]);
    frameBuffer.setRenderTarget(target);
    expectPicture(await frameBuffer.getPixels(), CLEAR);
    frameBuffer.blit(ramp);
    frameBuffer.removeRenderTarget();
    expectPicture(await shoot(renderer, sceneOf(), camera), BLACK);
    const screen = pane(unlit('#fff', { baseColorMap: { image: target, magFilter: 'nearest' } }));
    expectPicture(await shoot(renderer, sceneOf(screen), camera), ramp, 1);
    frameBuffer.clear();
    frameBuffer.blit(target);
    expectPicture(await frameBuffer.getPixels(), ramp);
  });

  test('that is drawn twice in a frame shows each picture in turn, even to a scene drawn into it', async () => {
    const { frameBuffer } = await startRenderer({ initialQueueCapacity: 1 });
    const target = targetOf(32);
    const screen = sceneOf(pane(unlit('#fff', { baseColorMap: { image: target } }), { size: 1, segments: 4 }));
    frameBuffer.clear();
    for (const [color, x] of [
      ['#f00', 0],
      ['#0f0', 32],
    ]) {
      frameBuffer.setRenderTarget(target);
      frameBuffer.clear(color);
      if (x > 0) frameBuffer.draw(screen, camera);
      frameBuffer.removeRenderTarget();
      frameBuffer.blit(target, { x });
    }
    expectPicture(await frameBuffer.getPixels(), (x, y) => {
      if (y >= 32) return BLACK;
      return x < 32 || within(x, y, [40, 8, 56, 24]) ? RED : GREEN;
    });
  });

  test.for([false, true])('has a border that only a clear with clearAll touches: %s', async (clearAll) => {
    const { frameBuffer } = await startRenderer();
    const target = targetOf(40, 30);
    frameBuffer.setRenderTarget(target);
    frameBuffer.clear('#fff');
    frameBuffer.setRenderTarget(target, { left: 3, top: 5, right: 5, bottom: 9, clearAll });
    frameBuffer.clear([0.2, 0.4, 0.6]);
    frameBuffer.draw(redTile(), camera);
    frameBuffer.blit(
      imageOf(4, 4, () => GREEN),
      { x: -2, y: -2 },
    );
    const expected = (x, y) => {
      if (within(x, y, [3, 5, 5, 7])) return GREEN;
      if (within(x, y, [15, 9, 23, 17])) return RED;
      return clearAll || within(x, y, [3, 5, 35, 21]) ? encoded([0.2, 0.4, 0.6]) : WHITE;
    };
    expectPicture(await frameBuffer.getPixels(), expected, 1);
  });

  test('takes the shape of its virtual dimensions, until it is removed', async () => {
    const { frameBuffer } = await startRenderer();
    const target = targetOf(32);
    for (const [left, right] of [
      [12, 20],
      [8, 24],
    ]) {
      frameBuffer.setRenderTarget(target);
      if (left === 12) frameBuffer.setVirtualDimensions(200, 100);
      frameBuffer.clear();
      frameBuffer.draw(redTile(), camera);
      expectPicture(await frameBuffer.getPixels(), (x, y) => (within(x, y, [left, 8, right, 24]) ? RED : BLACK));
      frameBuffer.removeRenderTarget();
    }
  });

  test.for([
    ['in perspective', cameraAt([0, 0, 10], [0, 0, 0], { fov: 11.42 }), { near: 2, far: 18, bias: 0.01 }, 0.51],
    ['orthographic, by default', camera, {}, (10 - camera.near) / (100 - camera.near) + 0.0008],
  ])('that is a depth map holds distances: %s', async ([, eye, parameters, expected]) => {
    const { frameBuffer } = await startRenderer({ initialQueueCapacity: 1 });
    const target = targetOf(64, 64, true);
    frameBuffer.setRenderTarget(target);
    frameBuffer.setDepthMapParameters(parameters);
    frameBuffer.clear();
    frameBuffer.draw(sceneOf(pane(unlit('#f00', { alphaMode: 'blend', opacity: 0.5 }), { size: 1 })), eye);
    const grey = await frameBuffer.getPixels();
    const buffer = device.createBuffer({ size: 64 * 256, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture: frameBuffer.getTexture(target) }, { buffer, bytesPerRow: 256 }, [64, 64]);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const distances = new Float32Array(buffer.getMappedRange());
    expect(distances[32 * 64 + 20]).toBeCloseTo(expected, 5);
    expect([distances[0], pixelAt(grey, 0, 0)]).toEqual([1, WHITE]);
    expect(pixelAt(grey, 20, 32)[0]).toBe(Math.round(255 * expected));
  });

  test.for(['a scene', 'no scene'])('is freed by the frame after its disposal, if that has %s', async (kind) => {
    const spy = spyOnDevice();
    const { frameBuffer } = await startRenderer();
    const [target, scene] = [targetOf(37), redTile()];
    const frame = () => {
      frameBuffer.clear();
      if (kind === 'a scene') frameBuffer.draw(scene, camera);
    };
    const count = () => [...spy.alive].filter(({ width }) => width === 37).length;
    frameBuffer.setRenderTarget(target);
    frameBuffer.clear('#0f0');
    frameBuffer.draw(scene, camera);
    frameBuffer.removeRenderTarget();
    await frameBuffer.sync();
    expect(count()).toBeGreaterThan(0);
    target.dispose();
    frame();
    await frameBuffer.sync();
    expect(count()).toBe(0);
    expect(() => frameBuffer.blit(target)).toThrow(failure('disposed'));
  });

  test('that is disposed of while it is set takes no more steps, and no new material', async () => {
    const [{ frameBuffer }, target] = [await startRenderer(), targetOf(4)];
    frameBuffer.setRenderTarget(target);
    target.dispose();
    const pixels = { width: 1, height: 1, data: new Uint8Array(4) };
    for (const call of [
      () => frameBuffer.clear(),
      () => frameBuffer.draw(sceneOf(), frontCamera()),
      () => frameBuffer.blit(pixels),
      () => frameBuffer.setPixels(pixels),
      () => unlit('#fff', { baseColorMap: { image: target } }),
    ]) {
      expect(call, String(call)).toThrow(failure('disposed', 'render target'));
    }
    await expect(frameBuffer.getPixels()).rejects.toEqual(failure('disposed'));
    frameBuffer.removeRenderTarget();
    frameBuffer.clear('#0f0');
    expectPicture(await frameBuffer.getPixels(), GREEN);
  });

  test('that is disposed of before its frame is submitted is freed all the same', async () => {
    const spy = spyOnDevice();
    const [{ frameBuffer }, target] = [await startRenderer(), targetOf(37)];
    frameBuffer.setRenderTarget(target);
    frameBuffer.clear('#0f0');
    frameBuffer.removeRenderTarget();
    frameBuffer.blit(target, { width: 64, height: 64 });
    target.dispose();
    expectPicture(await frameBuffer.getPixels(), GREEN);
    frameBuffer.clear();
    await frameBuffer.sync();
    expect([...spy.alive].filter(({ width }) => width === 37)).toEqual([]);
  });

  test.for([
    ['only once', Number.POSITIVE_INFINITY, [1, 0]],
    ['in every frame', 1, [0, 0]],
    ['in every fifth frame', 5, [3, 0]],
  ])('that is drawn into %s is not read back in a steady frame', async ([, period, copies]) => {
    const [{ frameBuffer }, target, spy] = [await startRenderer(), targetOf(8), spyOnDevice()];
    const copiesIn = async (first, end) => {
      for (let frame = first; frame < end; frame++) {
        if (frame % period === 0) frameBuffer.setRenderTarget(target);
        frameBuffer.clear();
        frameBuffer.removeRenderTarget();
        frameBuffer.display();
        await frameBuffer.sync();
      }
      return spy.take(/createBuffer/).filter(({ result }) => result.label === 'read-back').length;
    };
    expect([await copiesIn(0, 20), await copiesIn(20, 40)]).toEqual(copies);
  });

  test('may be 1x1, but not empty, too large, or all border', async () => {
    const { frameBuffer } = await startRenderer();
    frameBuffer.setRenderTarget(targetOf(1));
    for (const call of [
      () => targetOf(0),
      () => frameBuffer.setRenderTarget(targetOf(frameBuffer.maxTextureSize + 1, 1)),
      () => frameBuffer.blit(targetOf(frameBuffer.maxTextureSize + 1, 1)),
      () => frameBuffer.setRenderTarget(targetOf(8), { left: 4, right: 4 }),
      () => frameBuffer.setVirtualDimensions(0, 1),
    ]) {
      expect(call).toThrow(failure('bad-size'));
    }
    expect(() => frameBuffer.getTexture({ width: 4, height: 4 })).toThrow(failure('bad-argument'));
    expect(() => frameBuffer.setDepthMapParameters({ near: 2, far: 1 })).toThrow(failure('bad-option'));
    frameBuffer.draw(redTile(), camera);
    expectPicture(await frameBuffer.getPixels(), RED);
  });
});

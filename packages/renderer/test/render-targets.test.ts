import { Geometry, Mesh, planeGeometry, RASTERIZERS, RenderTarget } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import {
  cameraAt,
  device,
  failure,
  frontCamera,
  imageOf,
  pane,
  placed,
  sceneOf,
  shoot,
  startRenderer,
  unlit,
} from './fixtures.ts';
import { awayFromEdges, BLACK, BLUE, encoded, expectPicture, GREEN, pixelAt, RED, WHITE } from './pictures.ts';
import { glowing, quadsOf, square } from './quad-fixtures.ts';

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

describe.for(RASTERIZERS)('clipping planes, under the %s rasterizer,', (rasterizer) => {
  const PLANES = [
    { normal: [2, 0.3, 0.5], constant: 1.5013 },
    { normal: [-1, 0.2, -0.2], constant: 0.7013 },
    { normal: [0.1, 1, 0.3], constant: 0.6513 },
    { normal: [0.2, -3, -0.9], constant: 2.0013 },
    { normal: [1, 1, 0], constant: 0.9013 },
    { normal: [-1, -1, 0.4], constant: 0.8013 },
  ];
  /** Far enough that floats could not tell these planes apart. */
  const HOME = [3e7, 0, -1e7];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const sheet = (material, z, segments) =>
    placed(new Mesh(new Geometry(planeGeometry({ width: 4, height: 4, segments })), material), [0, 0, z]);

  test.for([
    ['large triangles in perspective', 1, true],
    ['small triangles, orthographic', 64, false],
  ])('cut meshes, quads and glass: %s', async ([, segments, perspective]) => {
    const renderer = await startRenderer({ rasterizer, initialQueueCapacity: 16 });
    const wall = quadsOf((emitter) => glowing(square(emitter, [-2, -2, 2, 2], -0.5), 0xff00ff00).emit());
    const glass = sheet(unlit('#00f', { alphaMode: 'blend', opacity: 0.5 }), 1, segments);
    const scene = placed(sceneOf(wall, sheet(unlit('#f00'), 0.25, segments), glass), HOME);
    const eye = perspective
      ? cameraAt([0, 0, 4], [0, 0, 0], { fov: (360 / Math.PI) * Math.atan(1 / 4) })
      : frontCamera();
    scene.add(eye);

    const expected = (planes) =>
      imageOf(64, 64, (x, y) => {
        const shows = (z) => {
          const spread = perspective ? (4 - z) / 4 : 1;
          const point = [((x - 31.5) / 32) * spread, ((31.5 - y) / 32) * spread, z];
          return planes.every(({ normal, constant }) => dot(normal, point) + constant >= 0);
        };
        const solid = shows(0.25) ? [1, 0, 0] : shows(-0.5) ? [0, 1, 0] : [0, 0, 0];
        return encoded(shows(1) ? [solid[0] / 2, solid[1] / 2, 0.5] : solid);
      });
    const { frameBuffer } = renderer;
    for (const [index, { normal, constant }] of PLANES.entries()) {
      frameBuffer.setClippingPlane(index, { normal, constant: constant - dot(normal, HOME) });
    }
    expectPicture(await shoot(renderer, scene, eye), expected(PLANES), 1);
    expect(await renderer.pick(0, 0)).toBeUndefined();
    for (const index of PLANES.keys()) {
      frameBuffer.removeClippingPlane(index);
      expectPicture(await shoot(renderer, scene, eye), awayFromEdges(expected(PLANES.slice(index + 1))), 1);
    }
  });
});

test('a clipping plane has a number from 0 to 5, and a normal', async () => {
  const { frameBuffer } = await startRenderer();
  expect(() => frameBuffer.setClippingPlane(6, { normal: [0, 1, 0], constant: 0 })).toThrow(failure('bad-index', '6'));
  for (const plane of [undefined, { normal: [0, 0, 0], constant: 1 }, { normal: [0, 1, 0] }]) {
    expect(() => frameBuffer.setClippingPlane(0, plane)).toThrow(failure('bad-plane'));
  }
});

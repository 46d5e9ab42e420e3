import { QuadEmitter } from '@ashlar/mesh';
import { OPEN_CORNER, QuadStore, SectionPacker } from '@ashlar/mesh/internal';
import { boxGeometry, Mesh, planeGeometry, QuadObject, RASTERIZERS, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test, vi } from 'vitest';
import { limitBindings, spyOnDevice } from './device-spy.ts';
import {
  cameraAt,
  device,
  draw,
  failure,
  frontCamera,
  pane,
  pixelCamera,
  placed,
  sceneOf,
  seeded,
  shoot,
  startRenderer,
  triple,
  unlit,
} from './fixtures.ts';
import { countOf, encoded, expectPicture, GREEN, histogram, pixelAt, RED, WHITE } from './pictures.ts';
import { glowing, quadsOf, square } from './quad-fixtures.ts';

const MAX_WORKGROUPS = 65_535;
const CAMERA = cameraAt([0.5, 1, 4]);

/** Small and large triangles of both sources in all three layers. */
function busyScene() {
  const random = seeded(1);
  const scene = sceneOf();
  for (const [alphaMode, layer] of [
    ['opaque', 'solid'],
    ['mask', 'cutout'],
    ['blend', 'translucent'],
  ]) {
    for (const geometry of [boxGeometry(), sphereGeometry({ radius: 0.6 })]) {
      const material = unlit(triple(random, 0, 1), { alphaMode, opacity: 0.6 });
      scene.add(placed(new Mesh(geometry, material), triple(random, -1, 1), triple(random, 0, 6)));
    }
    const color = 0xa0000000 | random(0, 0xffffff);
    const quad = quadsOf((emitter) =>
      glowing(square(emitter, [0, 0, 1, 1]), color)
        .renderLayer(layer)
        .emit(),
    );
    scene.add(placed(quad, triple(random, -1.5, 0.5).with(2, 1.5), triple(random, 0, 0.5)));
  }
  return scene;
}

test('the device has only the default limits', () => {
  expect(device.limits).toMatchObject({
    maxStorageBuffersPerShaderStage: 8,
    maxStorageBufferBindingSize: 128 * 2 ** 20,
    maxComputeWorkgroupsPerDimension: MAX_WORKGROUPS,
  });
});

describe.for(RASTERIZERS)('%s', (rasterizer) => {
  test.for([1, 7, 100])('with queues of %d, the picture is right and the overflow reported', async (capacity) => {
    const renderer = await startRenderer({ rasterizer, initialQueueCapacity: capacity });
    const overflows = [];
    renderer.overflowed.on((overflow) => overflows.push(overflow));
    const scene = busyScene();
    const expected = await draw(scene, CAMERA, { rasterizer });
    expect(Object.keys(histogram(expected)).length).toBeGreaterThan(8);
    expectPicture(await shoot(renderer, scene, CAMERA), expected);

    expect(overflows[0].capacity).toBe(capacity);
    for (const overflow of overflows) expect(overflow.needed).toBeGreaterThan(overflow.capacity);
    const queues = new Set(overflows.map(({ queue }) => queue));
    expect(queues).toContain('transparent fragments');
    // Groups, clusters and fragments; in compute, also candidates, and three queues for each of six streams.
    if (capacity === 1) expect(queues.size).toBe(rasterizer === 'compute' ? 22 : 3);

    overflows.length = 0;
    expectPicture(await shoot(renderer, scene, CAMERA), expected);
    expect(overflows).toEqual([]);
  });

  test('more triangles than one row of workgroups has threads draw whole', async () => {
    const size = { width: 768, height: 704 };
    const [geometry, material] = [planeGeometry({ width: 64, height: 64, segments: 128 }), unlit('#fff')];
    const scene = sceneOf();
    for (let at = 0; at < 12 * 11; at++) {
      scene.add(placed(new Mesh(geometry, material), [64 * (at % 12) + 32, -64 * Math.floor(at / 12) - 32, 0]));
    }
    expect(12 * 11 * geometry.triangleCount).toBeGreaterThan(64 * MAX_WORKGROUPS);
    expectPicture(await draw(scene, pixelCamera(size), { ...size, rasterizer }), WHITE);
  });

  test('so do more pixels', async () => {
    const size = { width: 2560, height: 1664 };
    expect(size.width * size.height).toBeGreaterThan(64 * MAX_WORKGROUPS);
    const picture = await draw(sceneOf(pane(unlit('#0f0'), { size: 4 })), frontCamera(), { ...size, rasterizer });
    expect(countOf(picture, GREEN)).toBe(size.width * size.height);
  });

  test('more fragments than a buffer can hold are drawn in bands, and can be picked', async () => {
    limitBindings(2 ** 22);
    const spy = spyOnDevice();
    const size = { width: 100, height: 77 };
    const layers = 31;
    const renderer = await startRenderer({ ...size, rasterizer });
    const overflows = [];
    renderer.overflowed.on((overflow) => overflows.push(overflow));
    const veil = unlit('#00f', { alphaMode: 'blend', opacity: 0.03 });
    const veils = Array.from({ length: layers }, (_, layer) => pane(veil, { size: 4, at: [0, 0, layer / 16] }));
    const behind = pane(unlit('#f00'), { size: 4, at: [-2, 0, -1] });
    const before = pane(unlit('#0f0'), { size: 4, segments: 40, at: [2 + (2 * 48) / 77, 0, 5] });
    const picture = await shoot(renderer, sceneOf(behind, ...veils, before), frontCamera());

    const through = 0.97 ** layers;
    const [left, right] = [encoded([through, 0, 1 - through]), encoded([0, 0, 1 - through])];
    expectPicture(picture, (x) => (x < 50 ? left : x < 98 ? right : GREEN), 1);
    const most = Math.max(...overflows.map(({ needed }) => needed));
    expect(most * 24).toBeGreaterThan(device.limits.maxStorageBufferBindingSize);
    const sizes = spy.take(/createBuffer/).map(({ result }) => result.size);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(device.limits.maxStorageBufferBindingSize);
    for (const y of [0, 38, 76]) {
      expect((await renderer.pick(9, y)).object).toBe(veils.at(-1));
      expect((await renderer.pick(99, y)).object).toBe(before);
    }
  });
});

test('more clusters than one row of workgroups can take draw whole', async () => {
  // A cluster for each quad, and a quad for each pixel.
  const packer = new SectionPacker();
  const open = [OPEN_CORNER, OPEN_CORNER, OPEN_CORNER, OPEN_CORNER];
  for (let at = 0; at < 64 * 64; at++) {
    const [x, y] = [(at & 3) / 4, ((at >> 2) & 3) / 4];
    const place = (quad) =>
      packer.add(packer.intern(quad, 'solid'), (at >> 4) & 15, at >> 8, 0, ...open, 0xffffff, false);
    glowing(square(new QuadEmitter(place), [x, y, x + 0.25, y + 0.25])).emit();
  }
  const clusters = Array.from({ length: 64 * 64 }, (_, first) => [first, 1, 0, 8, 8, 0, 12, 0, 0, 1, 1, 8, 8, 0]);
  const quads = new QuadStore();
  quads.set(0, { ...packer.finish([0, 0, 0]), clusters: Float32Array.from(clusters.flat()) });

  const size = { width: 768, height: 704 };
  const scene = sceneOf();
  for (let at = 0; at < 12 * 11; at++) {
    scene.add(placed(new QuadObject(quads), [64 * (at % 12), -64 * Math.floor(at / 12) - 64, 0], [0, 0, 0], [4, 4, 4]));
  }
  // A workgroup takes eight clusters.
  expect(12 * 11 * clusters.length).toBeGreaterThan(8 * MAX_WORKGROUPS);
  expectPicture(await draw(scene, pixelCamera(size), { ...size, occlusionCulling: false }), WHITE);
});

test('an application that only redraws when asked ends with a whole frame', async () => {
  const renderer = await startRenderer({ initialQueueCapacity: 1 });
  const scene = busyScene();
  let frames = 0;
  const redraw = () => {
    frames++;
    renderer.render(scene, CAMERA);
  };
  renderer.redrawNeeded.on(redraw);
  redraw();
  await vi.waitUntil(() => frames > 1, { timeout: 60_000 });
  for (let seen = 0; seen < frames; await renderer.sync()) seen = frames;
  const settled = frames;
  expectPicture(await renderer.getPixels(), await draw(scene, CAMERA));
  expect(frames).toBe(settled);
});

test('a frame that is drawn again does not show edits made since', async () => {
  const renderer = await startRenderer({ initialQueueCapacity: 1 });
  const [wall, camera] = [pane(unlit('#f00')), frontCamera()];
  const scene = sceneOf(wall);
  renderer.render(scene, camera);
  wall.material.set({ baseColor: '#0f0' });
  scene.remove(wall);
  camera.position.x = 50;
  renderer.resize(8, 8);
  expect(histogram(await renderer.getPixels())).toEqual({ [RED]: 64 * 64 });
  expect((await renderer.pick(5, 5)).object).toBe(wall);
});

test('a read that overflowed never gives the picture of a later frame', async () => {
  const renderer = await startRenderer();
  const glass = (color, x) => pane(unlit(color, { alphaMode: 'blend' }), { at: [x, 0, 0] });
  const scene = sceneOf(glass('#f00', 0), glass('#0f0', 5));
  const [first] = await Promise.allSettled([0, 5].map((x) => shoot(renderer, scene, placed(frontCamera(), [x, 0, 9]))));
  // Refusing is not ideal, but it is not a wrong picture.
  if (first.status === 'rejected') expect(first.reason.name).toBe('AshlarError');
  else expect(pixelAt(first.value, 9, 9)).toEqual(RED);
});

test('a view with more clusters than the device can list is refused, and showing less mends it', async () => {
  limitBindings(2 ** 20);
  const renderer = await startRenderer({ initialQueueCapacity: 1 });
  const [geometry, material] = [planeGeometry({ width: 2, height: 2, segments: 64 }), unlit('#f00')];
  const crowd = Array.from({ length: 600 }, () => new Mesh(geometry, material));
  const scene = sceneOf(...crowd);
  await expect(shoot(renderer, scene, frontCamera())).rejects.toEqual(failure('scene-too-large', 'visible clusters'));
  for (const mesh of crowd.slice(1)) mesh.visible = false;
  expectPicture(await shoot(renderer, scene, frontCamera()), RED);
});

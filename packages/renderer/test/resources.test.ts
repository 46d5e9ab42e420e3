import { MeshBuilder, packQuads } from '@ashlar/mesh';
import { storeOf } from '@ashlar/mesh/internal';
import {
  boxGeometry,
  Light,
  Material,
  Mesh,
  Object3D,
  QuadObject,
  RASTERIZERS,
  sphereGeometry,
} from '@ashlar/renderer';
import { TransformLayout } from '@ashlar/wgsl';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bytesWritten, spyOnDevice, sum } from './device-spy.ts';
import { cameraAt, imageOf, pane, placed, sceneOf, seeded, shoot, startRenderer, triple, unlit } from './fixtures.ts';
import { expectPicture, WHITE } from './pictures.ts';
import { quadsOf, square } from './quad-fixtures.ts';

const CAMERA = cameraAt([0, 0, 9]);
const BOX = boxGeometry();

function crowdOf(count) {
  const random = seeded(1);
  const baseColorMap = { image: imageOf(8, 8, () => WHITE) };
  const materials = ['opaque', 'mask', 'blend'].map((alphaMode) => new Material({ alphaMode, baseColorMap }));
  const crowd = Array.from({ length: count }, (_, at) =>
    placed(new Mesh(BOX, materials[at % 3]), triple(random, -3, 3)),
  );
  return sceneOf(
    ...crowd,
    new Light({ type: 'point' }),
    quadsOf((emitter) => square(emitter).emit()),
  );
}

/** Draws until the queues have grown. */
async function settle(renderer, scene) {
  for (let frame = 0; frame < 2; frame++) await shoot(renderer, scene, CAMERA);
}

test('the compute rasterizer uses no render pipeline, and the hardware one does', async () => {
  const uses = vi.spyOn(GPURenderPassEncoder.prototype, 'setPipeline');
  onTestFinished(() => uses.mockRestore());
  const renderer = await startRenderer();
  const scene = crowdOf(3).add(pane(unlit('#fff'), { size: 1e5, at: [0, 0, -9] }));
  await shoot(renderer, scene, CAMERA);
  expect(uses).not.toHaveBeenCalled();
  renderer.rasterizer = 'hardware';
  await shoot(renderer, scene, CAMERA);
  expect(uses).toHaveBeenCalled();
});

test.for(RASTERIZERS)(
  '%s: a steady frame makes nothing, and uploads as much for 300 objects as for 3',
  async (rasterizer) => {
    const spy = spyOnDevice();
    const uploads = [];
    for (const scene of [crowdOf(3), crowdOf(300)]) {
      const renderer = await startRenderer({ rasterizer });
      await settle(renderer, scene);
      expect(spy.take(/^create/)).not.toEqual([]);
      let looks = 0;
      for (const object of scene.children)
        Object.assign(object, { getWorldMatrix: () => looks++, traverse: () => looks++ });
      for (let frame = 0; frame < 3; frame++) {
        scene.sun.intensity = frame;
        scene.tickCounter.advance(1);
        renderer.render(scene, cameraAt([frame / 100, 0, 9]));
        await renderer.device.queue.onSubmittedWorkDone();
      }
      const calls = spy.take();
      expect(calls.map(({ name }) => name).filter((name) => name !== 'writeBuffer')).toEqual([]);
      expect(bytesWritten(calls, 'heap')).toEqual([]);
      expect(looks).toBe(0);
      uploads.push(sum(bytesWritten(calls)));
    }
    expect(uploads[0]).toBeGreaterThan(0);
    expect(uploads[1]).toBe(uploads[0]);
  },
);

test('moving or hiding one object uploads one transform', async () => {
  const spy = spyOnDevice();
  const [renderer, scene] = [await startRenderer(), crowdOf(100)];
  await settle(renderer, scene);
  const [mesh, light, quads] = [50, 100, 101].map((at) => scene.children[at]);
  const edits = [
    () => placed(mesh, [1, 2, 0], [1, 2, 3], [0.5, 0.5, 0.5]),
    () => Object.assign(mesh, { visible: false }),
    () => light.position.set(1, 1, 1),
    () => quads.position.set(1, 1, 1),
  ];
  for (const edit of edits) {
    spy.take();
    edit();
    renderer.render(scene, CAMERA);
    const calls = spy.take();
    expect(bytesWritten(calls, 'heap')).toEqual([TransformLayout.words * 4]);
    expect(calls.filter(({ name }) => name !== 'writeBuffer')).toEqual([]);
  }
});

test("adding an object to a scene, or drawing through an event's consumers, looks at no other", async () => {
  const [renderer, scene] = [await startRenderer(), crowdOf(9)];
  await settle(renderer, scene);
  const walks = vi.spyOn(scene, 'traverse');
  renderer.events.afterEntities.on(({ consumers }) => square(consumers.quads(), [4, 4, 5, 5]).emit());
  scene.add(placed(new Mesh(BOX, scene.children[0].material), [0, 0, 6]), new Light({ type: 'point' }));
  await settle(renderer, scene);
  const picture = await renderer.getPixels();
  expect((await renderer.pick(32, 32)).object).toBe(scene.children.at(-2));
  expect(walks).not.toHaveBeenCalled();

  scene.add(new Object3D().add(scene.children.at(-1)));
  scene.children.at(-1).add(new Object3D());
  expectPicture(await shoot(renderer, scene, CAMERA), picture);
  expect(walks).toHaveBeenCalledOnce();
});

test('nor does removing an object, or changing what one draws', async () => {
  const steps = quadsOf((emitter) => {
    for (const at of [0, 1, 2]) square(emitter, [8 * at - 12, 8, 8 * at - 6, 14], -40 * at - 20).emit();
  });
  const [renderer, scene] = [await startRenderer(), crowdOf(9).add(steps, new Mesh(BOX))];
  await settle(renderer, scene);
  const [objects, walks] = [scene.children, vi.spyOn(scene, 'traverse')];
  const store = storeOf(steps.quads);
  const [, middle, last] = store.sections.keys();
  expect(store.sections.size).toBe(3);
  for (const edit of [
    () => scene.remove(objects[4], objects[0]),
    () => objects[1].material.set({ baseColor: '#f00', doubleSided: true }),
    () => Object.assign(objects[8], { geometry: sphereGeometry({ segments: 12 }) }),
    () => store.setVisible(middle, false),
    () => store.setVisible(middle, true),
    () => store.delete(last),
    () => objects[9].set({ intensity: 20 }),
    // These are all that blend.
    () => scene.remove(objects[2], objects[5], objects[8], objects[9]),
  ]) {
    edit();
    const [picture, { triangles }] = [await shoot(renderer, scene, CAMERA), await renderer.getStats()];
    expect(walks, String(edit)).not.toHaveBeenCalled();
    const fresh = await startRenderer();
    expectPicture(picture, await shoot(fresh, scene, CAMERA));
    expect(triangles).toEqual((await fresh.getStats()).triangles);
    expect(renderer.graph.toDot()).toBe(fresh.graph.toDot());
    fresh.dispose();
    walks.mockClear();
  }
});

test('a shared geometry and a shared image are uploaded once, and not again when they change hands', async () => {
  const spy = spyOnDevice();
  const renderer = await startRenderer();
  const [geometry, image] = [sphereGeometry({ segments: 128 }), imageOf(4, 4, () => WHITE)];
  const ball = () => new Mesh(geometry, new Material({ baseColorMap: { image } }));
  const scene = sceneOf(ball());
  await settle(renderer, scene);
  expect(sum(bytesWritten(spy.take(), 'heap'))).toBeGreaterThan(geometry.positions.byteLength);

  scene.remove(...scene.children).add(ball(), ball());
  await settle(renderer, scene);
  const calls = spy.take();
  expect(sum(bytesWritten(calls, 'heap'))).toBeLessThan(1024);
  expect(calls.filter(({ name }) => name === 'writeTexture')).toEqual([]);
});

test('memory is reused as meshes, images, scenes and sizes come and go', async () => {
  const renderer = await startRenderer();
  const ball = () =>
    new Mesh(
      sphereGeometry({ segments: 96 }),
      new Material({ alphaMode: 'mask', baseColorMap: { image: imageOf(128, 128, () => WHITE) } }),
    );
  let scene = sceneOf();
  const bytes = [];
  for (let round = 0; round < 16; round++) {
    scene = round % 4 ? scene.remove(...scene.children).add(ball()) : sceneOf(ball());
    renderer.resize(...(round % 2 ? [64, 64] : [300, 200]));
    renderer.render(scene, CAMERA);
    bytes.push((await renderer.getStats()).gpuBytes);
  }
  expect(bytes.at(-1)).toBeLessThanOrEqual(bytes[5]);
  expect(bytes.at(-1)).toBeLessThan(bytes.at(-2));
});

test.for(RASTERIZERS)('%s: gpuBytes tells what is held, and dispose frees it all', async (rasterizer) => {
  const spy = spyOnDevice();
  const renderer = await startRenderer({ rasterizer, initialQueueCapacity: 2 });
  const scene = crowdOf(9).add(new Mesh(sphereGeometry({ segments: 128 })));
  await settle(renderer, scene);
  await renderer.pick(32, 32);
  renderer.resize(200, 100);
  await settle(renderer, scene);
  const { gpuBytes } = await renderer.getStats();
  const held = sum([...spy.alive].map((object) => object.size ?? object.width * object.height * 4));
  expect(gpuBytes / held).toBeCloseTo(1, 1);

  renderer.render(scene, CAMERA);
  renderer.dispose();
  expect([...spy.alive].map(({ label }) => label)).toEqual([]);
  const listeners = [
    scene.changed,
    scene.children[0].material.changed,
    scene.children[10].quads.changed,
    scene.children[10].quads.templateChanged,
  ];
  expect(listeners.map(({ listenerCount }) => listenerCount)).toEqual([0, 0, 0, 0]);
});

test('a placed quad takes 16 bytes, and its share of a cluster under one more', async () => {
  const spy = spyOnDevice();
  const bytesFor = async (layers) => {
    const builder = new MeshBuilder();
    for (let at = 0; at < 1024 * layers; at++) {
      const [x, y] = [at & 31, (at >> 5) & 31];
      square(builder.emitter, [x, y, x + 1, y + 1], (at >> 10) + 0.5).emit();
    }
    const [renderer, quads] = [await startRenderer(), packQuads(builder.build())];
    spy.take();
    await shoot(renderer, sceneOf(new QuadObject(quads), new QuadObject(quads)), CAMERA);
    return sum(bytesWritten(spy.take(), 'heap'));
  };
  const perQuad = ((await bytesFor(16)) - (await bytesFor(8))) / (8 * 1024);
  expect(Math.floor(perQuad)).toBe(16);
});

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { BlockWorld, WorldMesher } from '@ashlar/blocks';
import { createGpu } from '@ashlar/headless';
import { Hud } from '@ashlar/hud';
import { grade, PostChain } from '@ashlar/post';
import {
  createRenderer,
  Material,
  Mesh,
  PerspectiveCamera,
  Projector,
  planeGeometry,
  QuadObject,
  RenderTarget,
  Scene,
  ShadowHelper,
  sphereGeometry,
} from '@ashlar/renderer';
import { createModel, prepareModel } from '@ashlar/stage';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { node } from './samples.ts';

// The tests share a renderer and run in order, since every device compiles its shaders anew.
const renderer = await createRenderer({ gpu: await createGpu(), width: 48, height: 48, view: 'albedo' });
afterAll(() => renderer.dispose());
const { frameBuffer } = renderer;
const camera = new PerspectiveCamera();
camera.position.set(0, 0, 9);

const { positions, normals, indices } = sphereGeometry({ segments: 48 });
const ball = { geometry: { positions, normals, indices }, material: { baseColor: '#f00' } };
const BALLS = {
  nodes: Array.from({ length: 10 }, (_, at) => node('', { position: [-2, 2, -3 * at], parts: [ball] })),
  warnings: [],
};
const BLOCKS = {
  nodes: [],
  warnings: [],
  blocks: {
    states: [{ key: 'air' }, { key: 'moss', cube: { color: '#00ff00' } }],
    sections: [{ position: [0, 0, -1], palette: [0, 1], indices: new Uint8Array(4096).fill(1, 0, 512) }],
  },
};

function darkScene(...objects) {
  const scene = Object.assign(new Scene().add(...objects), { background: '#000' });
  scene.sun.castShadow = false;
  return scene;
}

async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  for (let pass = 0; pass < 2; pass++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    runInNewContext('gc')();
  }
}

const countOf = ({ data }, color) => new Uint32Array(data.buffer).filter((word) => word === color).length;

test('a device that is lost in mid-load, and another in mid-frame, leave the same picture', async () => {
  const events = [];
  onTestFinished(renderer.deviceRestored.on(() => events.push('restored')));
  onTestFinished(renderer.failed.on((error) => events.push(error)));
  const hud = new Hud();
  hud.state = { health: { value: 13 } };
  frameBuffer.addOverlay(hud);
  frameBuffer.addPostProcessor(grade());

  const first = renderer.device;
  const onProgress = () => first.destroy();
  const models = await Promise.all([
    createModel(BALLS, { onProgress }),
    createModel(BLOCKS, { onProgress, stream: true }),
  ]);
  expect(models[0].children[0].geometry.hierarchy).toBeDefined();
  const target = new RenderTarget({ width: 4, height: 4 });
  const screen = new Mesh(planeGeometry(), new Material({ baseColorMap: { image: target } }));
  screen.position.set(-2, -1, 0);
  const scene = darkScene(...models, screen);
  const frame = (midway = () => {}) => {
    frameBuffer.setRenderTarget(target);
    frameBuffer.clear('#00f');
    frameBuffer.removeRenderTarget();
    frameBuffer.flush();
    frameBuffer.clear();
    frameBuffer.draw(scene, camera);
    midway();
    frameBuffer.display();
    return renderer.getPixels();
  };
  models[1].setViews({ camera, width: 48, height: 48 });
  await models[1].mesher.done();
  const picture = await frame();
  for (const color of [0xff0000ff, 0xff00ff00, 0xffff0000]) expect(countOf(picture, color)).toBeGreaterThan(4);
  expect(events).toEqual(['restored']);

  expect(await frame(() => renderer.device.destroy())).toEqual(picture);
  expect(events).toEqual(['restored', 'restored']);
  frameBuffer.removeOverlay(hud);
  expect(await frame()).not.toEqual(picture);
  for (const owner of [...models, target]) owner.dispose();
});

test('200 rounds of load, resize and dispose leave memory flat, and no worker', async () => {
  const [workers, alive] = [new Set(), new Set()];
  let started = 0;
  const noteWorker = (worker) => {
    started++;
    workers.add(worker.once('exit', () => workers.delete(worker)));
  };
  process.on('worker', noteWorker);
  onTestFinished(() => void process.off('worker', noteWorker));
  const { device } = renderer;
  for (const name of ['createBuffer', 'createTexture']) {
    const create = device[name].bind(device);
    const value = (descriptor) => {
      const object = create(descriptor);
      const destroy = object.destroy.bind(object);
      alive.add(object);
      return Object.defineProperty(object, 'destroy', { value: () => destroy(alive.delete(object)) });
    };
    Object.defineProperty(device, name, { value });
  }

  const prepared = await prepareModel(BALLS);
  const { mesher: first } = await createModel(BLOCKS);
  first.dispose();
  const scene = darkScene();
  const remains = [];
  async function round(number) {
    // A worker takes long to start, so most rounds copy a hierarchy and mesh on this thread.
    const [startedAtFirst, buildsHierarchy] = [started, number % 100 === 50];
    const model = await createModel(buildsHierarchy ? BALLS : structuredClone(prepared));
    if (buildsHierarchy) expect(started).toBeGreaterThan(startedAtFirst);
    const world = new BlockWorld(first.world.registry);
    world.setBlock(0, 0, 0, 'moss');
    const startedBefore = started;
    const blocks = number % 20 === 10 && (await createModel(BLOCKS, { stream: number % 40 === 10 }));
    if (blocks) expect(started).toBeGreaterThan(startedBefore);
    const mesher = blocks ? blocks.mesher : new WorldMesher(world, { workers: 0 });
    await mesher.done();
    const quads = new QuadObject(mesher.quads);
    const target = new RenderTarget({ width: 8, height: 8 });
    renderer.resize(8 + (number % 10), 12);
    frameBuffer.getTexture(target);
    renderer.render(scene.add(model, quads), camera);
    await renderer.sync();
    const parts = [model, model.children[0].geometry, mesher, mesher.world, mesher.quads, target];
    remains.push(...parts.map((kept) => new WeakRef(kept)));
    scene.remove(quads);
    for (const owner of [model, mesher, target]) owner.dispose();
  }
  async function held() {
    await vi.waitUntil(() => workers.size === 0, { timeout: 60_000 });
    const { gpuBytes } = await renderer.getStats();
    await collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return { gpuBytes, objects: alive.size, bytes: heapUsed + arrayBuffers };
  }

  for (let number = 0; number < 60; number++) await round(number);
  const early = await held();
  for (let number = 60; number < 200; number++) await round(number);
  const late = await held();
  expect([late.gpuBytes, late.objects]).toEqual([early.gpuBytes, early.objects]);
  // A round brings over 100 kB, and the compiler still adds code.
  expect((late.bytes - early.bytes) / 140).toBeLessThan(15_000);
  expect(remains.slice(0, -12).filter((kept) => kept.deref())).toEqual([]);
});

test('a device that goes on keeps nothing of a renderer that was disposed of', async () => {
  async function use() {
    const [other, scene] = [await createRenderer({ device: renderer.device, width: 8, height: 8 }), darkScene()];
    other.render(scene, camera);
    await other.getPixels();
    other.dispose();
    return [other.graph, scene].map((kept) => new WeakRef(kept));
  }
  const remains = await use();
  await collectGarbage();
  expect(remains.filter((kept) => kept.deref())).toHaveLength(0);
});

test('use after dispose has one code, and a second dispose does nothing', async () => {
  const [model, blocks] = [await createModel(BALLS, { detail: false }), await createModel(BLOCKS, { stream: true })];
  const [chain, target] = [new PostChain({ device: renderer.device }), new RenderTarget({ width: 1, height: 1 })];
  const [helper, scene] = [new ShadowHelper(renderer, new Projector()), darkScene()];
  const { graph } = renderer;
  const usesOf = new Map([
    [model, [() => scene.add(model), () => model.setViews({ camera, width: 48, height: 48 })]],
    [
      blocks,
      [
        () => blocks.mesher.done(),
        () => Object.assign(blocks.mesher, { slice: { maxY: 3 } }),
        () => blocks.mesher.stream.setViews({ camera, width: 9, height: 9 }),
      ],
    ],
    [chain, [() => chain.addPostProcessor(grade()), () => chain.runPostProcessors({}), () => chain.update()]],
    [
      target,
      [() => frameBuffer.setRenderTarget(target), () => frameBuffer.blit(target), () => frameBuffer.getTexture(target)],
    ],
    [helper, [() => helper.addCaster(scene), () => helper.updateShadowMap()]],
    [
      renderer,
      [
        () => renderer.render(scene, camera),
        () => renderer.resize(9, 9),
        () => renderer.sync(),
        () => Object.assign(renderer, { view: 'depth' }),
        () => frameBuffer.addPostProcessor(grade()),
        () => frameBuffer.addOverlay(new Hud()),
        () => new ShadowHelper(renderer, new Projector()),
        () => graph.execute(),
      ],
    ],
  ]);
  for (const [owner, uses] of usesOf) {
    owner.dispose();
    owner.dispose();
    for (const use of uses)
      await expect((async () => use())(), String(use)).rejects.toMatchObject({ code: 'disposed' });
  }
  expect(scene.children).toEqual([]);
});

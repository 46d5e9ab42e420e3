import { createGpu } from '@ashlar/headless';
import { SpriteAtlas } from '@ashlar/mesh';
import { Material, Mesh, Object3D, Projector, planeGeometry, ShadowHelper, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import { draw, imageOf, placed, shoot, startRenderer } from './fixtures.ts';
import { countDiffering, expectPicture } from './pictures.ts';
import { quadsOf, showing, square } from './quad-fixtures.ts';
import { awningAt, floorOf, planCamera, sunAt, sunnyScene, watchPasses } from './shadow-fixtures.ts';

function yard() {
  const atlas = new SpriteAtlas();
  const frames = [255, 0].map((alpha) => imageOf(2, 2, () => [255, 255, 255, alpha]));
  const sprite = atlas.add('blink', frames, { animation: { ticksPerFrame: 2 } });
  const blind = quadsOf((emitter) => showing(square(emitter, [0, 0, 1, 1]), sprite).emit(), {
    atlas,
    renderLayer: 'cutout',
  });
  const awning = awningAt(1, 0, new Material({ alphaMode: 'mask' }));
  const group = new Object3D().add(awning);
  const idler = Object.assign(awningAt(0, 1), { castShadow: false });
  const floor = floorOf(4);
  const objects = [floor, group, idler, placed(blind, [0, 1, -1], [-Math.PI / 2, 0, 0])];
  const scene = sunnyScene(sunAt(45), objects, { mapSize: 128 });
  return { scene, camera: planCamera(4), floor, awning, group, idler };
}

async function afterChange(change) {
  const [renderer, parts, drawn] = [await startRenderer(), yard(), watchPasses(/sun shadow/)];
  const before = await shoot(renderer, parts.scene, parts.camera);
  expect(drawn()).toBe(true);
  change({ ...parts, renderer });
  const after = await shoot(renderer, parts.scene, parts.camera);
  const redrawn = drawn();
  expectPicture(after, await draw(parts.scene, parts.camera));
  return { redrawn, changed: countDiffering(before, after) };
}

describe("the sun's map", () => {
  test.for([
    ['the sun moves', ({ scene }) => scene.sun.direction.copy(sunAt(60))],
    ['its size changes', ({ scene }) => Object.assign(scene.sun.shadow, { mapSize: 64 })],
    ['a caster moves', ({ awning }) => awning.position.set(1.5, 1, 0)],
    ["a caster's parent turns", ({ group }) => group.rotation.set(0, 0.4, 0)],
    ['a caster is hidden', ({ group }) => Object.assign(group, { visible: false })],
    ['a caster is removed', ({ scene, group }) => scene.remove(group)],
    ['a caster is added', ({ scene }) => scene.add(awningAt(0))],
    ['a caster stops casting', ({ awning }) => Object.assign(awning, { castShadow: false })],
    ['a non-caster starts', ({ idler }) => Object.assign(idler, { castShadow: true })],
    ['a caster has another geometry', ({ awning }) => Object.assign(awning, { geometry: planeGeometry({ width: 2 }) })],
    ['a caster is cut away', ({ awning }) => awning.material.set({ opacity: 0.1 })],
    ["a cutout's sprite moves on", ({ scene }) => scene.tickCounter.advance(0.11)],
  ])('is drawn again when %s', async ([, change]) => {
    const { redrawn, changed } = await afterChange(change);
    expect([redrawn, changed > 20]).toEqual([true, true]);
  });

  test.for([
    ['nothing changes', () => {}],
    ['the camera moves', ({ camera }) => camera.position.set(0.7, 0.4, -0.3)],
    ['the sun is dimmed', ({ scene }) => Object.assign(scene.sun, { intensity: 1, color: '#f80' })],
    ['the filter changes', ({ scene }) => Object.assign(scene.sun.shadow, { filterSize: 0 })],
    ['a non-caster moves', ({ idler }) => idler.position.set(-1, 0.2, 1)],
    ['a non-caster is removed', ({ scene, idler }) => scene.remove(idler)],
    ['a tick leaves the sprites as they were', ({ scene }) => scene.tickCounter.advance(0.06)],
  ])('is kept when %s', async ([, change]) => {
    expect((await afterChange(change)).redrawn).toBe(false);
  });

  test("is kept when a helper's members change", async () => {
    const [renderer, { scene, camera, floor }, drawn] = [await startRenderer(), yard(), watchPasses(/sun shadow/)];
    const helper = new ShadowHelper(renderer, new Projector(), { maxSize: 64 });
    await shoot(renderer, scene, camera);
    drawn();
    helper.addReceiver(floor);
    await shoot(renderer, scene, camera);
    expect(drawn()).toBe(false);
  });

  test('catches up with what changed while it was not in use', async () => {
    const [renderer, { scene, camera, awning }] = [await startRenderer(), yard()];
    for (const [owner, name, value] of [
      [scene.sun, 'castShadow', false],
      [renderer, 'view', 'albedo'],
    ]) {
      await shoot(renderer, scene, camera);
      const usual = owner[name];
      owner[name] = value;
      awning.position.z += 0.4;
      await shoot(renderer, scene, camera);
      owner[name] = usual;
      expectPicture(await shoot(renderer, scene, camera), await draw(scene, camera));
    }
  });

  test('is right as cascades come and go, and as scenes take turns', async () => {
    const renderer = await startRenderer();
    const scenes = [1, -1].map((x) => sunnyScene(sunAt(45), [floorOf(400), awningAt(x)], { mapSize: 256 }));
    for (const [index, height] of [
      [0, 400],
      [0, 4],
      [0, 30],
      [0, 400],
      [0, 4],
      [1, 4],
      [0, 4],
    ]) {
      const camera = planCamera(height);
      expectPicture(await shoot(renderer, scenes[index], camera), await draw(scenes[index], camera));
    }
  });

  test('costs no new buffer or pipeline under a moving sun, and is freed with the renderer', async () => {
    const spy = spyOnDevice();
    const [renderer, { scene, camera }] = [await startRenderer(), yard()];
    for (let frame = 0; frame < 8; frame++) {
      if (frame === 4) spy.take();
      scene.sun.direction.copy(sunAt(45, 10 * frame));
      renderer.render(scene, camera);
      await renderer.sync();
    }
    const made = spy.take(/create(Buffer|Texture|.*Pipeline)/).map(({ values: [descriptor] }) => descriptor);
    expect(made.filter(({ usage }) => !(usage & GPUBufferUsage.MAP_READ))).toEqual([]);
    renderer.dispose();
    expect([...spy.alive].map(({ label }) => label)).toEqual([]);
  });
});

describe('the sun and a helper', () => {
  async function both(options) {
    const renderer = await startRenderer(options);
    const ball = placed(new Mesh(sphereGeometry({ radius: 0.4 })), [-1, 1.2, 1]);
    const [floor, camera] = [floorOf(4), planCamera(4)];
    const scene = sunnyScene(sunAt(45), [floor, awningAt(1), ball], { mapSize: 128 });
    const projector = placed(new Projector(), [-2, 5, 1]).lookAt([0, 0, 0]);
    const helper = new ShadowHelper(renderer, projector, { maxSize: 128 }).addCaster(scene).addReceiver(floor);
    return { renderer, helper, shot: () => shoot(renderer, scene, camera) };
  }

  test('grow queues that overflow in their views, and say so', async () => {
    const { renderer, shot } = await both({ initialQueueCapacity: 1 });
    const queues = [];
    renderer.overflowed.on(({ queue }) => queues.push(queue));
    expectPicture(await shot(), await (await both()).shot());
    for (const view of [/^sun shadow/, /^projector shadow/]) expect(queues).toContainEqual(expect.stringMatching(view));
  });

  test('ask for a new frame when only a shadow view overflowed', async () => {
    const [renderer, { scene, camera }] = [await startRenderer({ initialQueueCapacity: 8 }), yard()];
    await shoot(renderer, scene, camera);
    scene.add(awningAt(0, 0, undefined, 60));
    const asked = new Promise((resolve) => renderer.redrawNeeded.on(resolve));
    renderer.render(scene, camera);
    await Promise.all([asked, renderer.sync()]);
    expectPicture(await shoot(renderer, scene, camera), await draw(scene, camera));
  });

  test('survive the loss of the device', async () => {
    const { renderer, helper, shot } = await both({ device: undefined, gpu: await createGpu() });
    helper.autoUpdate = false;
    helper.getShadowMap();
    const before = await shot();
    const map = helper.getShadowMap();
    renderer.device.destroy();
    expectPicture(await renderer.getPixels(), before);
    expect(helper.getShadowMap()).toSatisfy((texture) => texture.width === 128 && texture !== map);
  });
});

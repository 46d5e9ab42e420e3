import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
import { QuadObject, RenderTarget } from '@ashlar/renderer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import { camera, columns, expectColumns, GLASS_ON_WHITE, ORDER, PLAIN, start } from './event-fixtures.ts';
import { failure, frontCamera, placed, sceneOf, shoot } from './fixtures.ts';
import { BLACK, BLUE, countOf, expectPicture, GREEN, pixelAt, RED, WHITE } from './pictures.ts';
import { glowing, square } from './quad-fixtures.ts';

/** A block that fills the middle 32x32 pixels, and is picked. */
async function pickedBlock() {
  const blocks = new BlockRegistry();
  blocks.register('chalk', { model: cubeModel() });
  const world = new BlockWorld(blocks);
  world.setBlock(20, -3, 0, 'chalk');
  const mesher = new WorldMesher(world, { workers: 0 });
  onTestFinished(() => mesher.dispose());
  await mesher.done();
  const object = placed(new QuadObject(mesher.quads), [-20.5, 2.5, 0]);
  const [{ renderer, events }, scene] = [await start(), sceneOf(object)];
  const plain = await shoot(renderer, scene, camera);
  renderer.picked = await renderer.pick(32, 32);
  return { renderer, events, scene, object, plain };
}

test('all ten come in order, each with what it is promised', async () => {
  const { renderer, events, scene, object } = await pickedBlock();
  const [calls, eye] = [[], frontCamera()];
  for (const name of ORDER.toReversed()) events[name].on((context, more) => calls.push({ name, context, more }));
  events.start.on((context) => context.camera.position.set(50, 0, 10));
  renderer.render(scene, eye);
  expect(calls.map(({ name }) => name)).toEqual(ORDER);
  expect(calls.filter(({ context }) => context.frustum).map(({ name }) => name)).toEqual(ORDER.slice(1));
  expect(calls.filter(({ context }) => context.consumers).map(({ name }) => name)).toEqual(ORDER.slice(2, 7));
  for (const { context } of calls) {
    for (const [name, value] of Object.entries({
      scene,
      camera: eye,
      tickCounter: scene.tickCounter,
      graph: renderer.graph,
    })) {
      expect(context[name], name).toBe(value);
    }
  }
  expect([0, 50].map((x) => calls[1].context.frustum.containsPoint([x, 0, 0]))).toEqual([false, true]);
  expect(calls[4].more).toBe(renderer.picked);
  expect(calls[5].more).toEqual({ object, block: [20, -3, 0], face: 'south' });

  const target = new RenderTarget({ width: 8, height: 8 });
  calls.length = 0;
  renderer.frameBuffer.setRenderTarget(target);
  renderer.render(scene, eye);
  expect(calls.map(({ name }) => name)).toEqual(ORDER.toSpliced(5, 1));
  expect(calls[0].context.renderTarget).toBe(target);
});

describe('the picked block', () => {
  test('gets an outline while it shows', async () => {
    const { renderer, scene, object, plain } = await pickedBlock();
    expectPicture(await shoot(renderer, scene, camera), (x, y) => {
      const [far, near] = [Math.abs(x - 31.5), Math.abs(y - 31.5)].sort((a, b) => b - a);
      if (Math.abs(far - 16) > 1) return pixelAt(plain, x, y);
      return near > 16 ? undefined : [16, 16, 16, 255];
    });
    object.visible = false;
    expectPicture(await shoot(renderer, scene, camera), BLACK);
    [object.visible, renderer.picked] = [true, undefined];
    expectPicture(await shoot(renderer, scene, camera), plain);
  });

  test.for([
    ['beforeBlockOutline', 0],
    ['blockOutline', 1],
  ])('has none if a listener of %s returns false, and the others are still called', async ([name, outlines]) => {
    const { renderer, events, scene, plain } = await pickedBlock();
    const calls = { later: 0, outlines: 0 };
    events[name].on(() => false);
    events[name].on(() => ++calls.later > 0);
    events.blockOutline.on(() => calls.outlines++);
    expectPicture(await shoot(renderer, scene, camera), plain);
    expect(calls).toEqual({ later: 1, outlines });
  });
});

describe('consumers', () => {
  const sheet = (consumers, z) => glowing(square(consumers.quads({ origin: [0, 0, z] }))).emit();

  test.for([
    ['beforeEntities', 0, [WHITE, GREEN, GLASS_ON_WHITE, WHITE]],
    ['afterEntities', 0, [WHITE, WHITE, GLASS_ON_WHITE, WHITE]],
    ['afterEntities', -1, [RED, GREEN, GLASS_ON_WHITE, WHITE]],
    ['beforeDebugRender', 1, [WHITE, WHITE, WHITE, WHITE]],
  ])('of %s draw a quad at z = %i, for one frame', async ([name, z, colors]) => {
    const [{ renderer, events }, scene] = [await start({ initialQueueCapacity: 1 }), columns()];
    let calls = 0;
    const off = events[name].on(({ consumers }) => ++calls && sheet(consumers, z));
    expectColumns(await shoot(renderer, scene, camera), colors);
    expect(calls).toBe(1);
    off();
    expectColumns(await shoot(renderer, scene, camera), PLAIN);
  });

  test('draw exact lines far from the origin, once for each drawing, and leave no memory behind', async () => {
    const [{ renderer, events }, scene] = [await start(), sceneOf()];
    const [{ frameBuffer }, eye] = [renderer, placed(frontCamera(), [3e7, 0, 10])];
    let count = 0;
    events.afterEntities.on(({ consumers }) => {
      const x = 3e7 + (count++ % 2 ? 0.25 : -0.25);
      consumers.line([x, -1, 0], [x, 1, 0], { color: count % 2 ? '#f00' : '#00f', width: 2 });
    });
    const frames = async (length) => {
      for (let frame = 0; frame < length; frame++) {
        frameBuffer.clear();
        for (const _ of [0, 1]) frameBuffer.draw(scene, eye);
        frameBuffer.display();
      }
      expectPicture(await frameBuffer.getPixels(), (x) => ({ 23: RED, 24: RED, 39: BLUE, 40: BLUE })[x] ?? BLACK);
      return (await renderer.getStats()).gpuBytes;
    };
    const spy = spyOnDevice();
    const reach = () =>
      Math.max(...spy.take(/writeBuffer/).map(({ values: [{ label }, at] }) => (label === 'heap' ? at : 0)));
    const [settled, early] = [await frames(10), reach()];
    expect(await frames(50)).toBe(settled);
    expect(reach()).toBeLessThan(1.5 * early);
  });
});

test('a listener that leaves during an event is not called, and one that joins waits for the next', async () => {
  const { events } = await start();
  const calls = [];
  const offFirst = events.last.on(() => {
    calls.push('first');
    offFirst();
    offSecond();
    events.last.on((context) => calls.push(context));
  });
  const offSecond = events.last.on(() => calls.push('second'));
  events.last.on(() => calls.push('third'));
  expect([events.last.invoke('a'), events.last.invoke('b')]).toEqual([true, true]);
  expect([calls, events.last.listenerCount]).toEqual([['first', 'third', 'third', 'b'], 2]);
});

const fail = () => {
  throw new Error('Out of ink');
};
test.for([
  ['throws', fail, 'Out of ink'],
  ['has a set-up that throws', ({ addPass }) => addPass('ink', fail), 'The pass "ink" of afterEntities'],
  [
    'has a recording that throws',
    ({ addPass }) =>
      addPass('ink', (pass, { color }) => {
        pass.write(color, 'storage');
        pass.record(fail);
      }),
    'Out of ink',
  ],
  ['gives a line no end', ({ consumers }) => consumers.line([0, 0, 0], [0, Number.NaN, 0]), 'finite'],
  ['gives a line no colour', ({ consumers }) => consumers.line([0, 0, 0], [1, 1, 0], { color: 'plaid' }), 'plaid'],
  [
    'emits a quad that has no place',
    ({ consumers }) => square(consumers.quads(), undefined, Number.NaN).emit(),
    'afterEntities',
  ],
  [
    'emits a quad that is too far away',
    ({ consumers }) => square(consumers.quads(), undefined, 1e30).emit(),
    'cannot be placed',
  ],
  ['uses the frame buffer', (_, { frameBuffer }) => frameBuffer.clear(), 'addPass()'],
])('a listener that %s is reported once, and the frame finishes', async ([, listener, words]) => {
  const [{ renderer, events, errors }, scene] = [await start(), columns()];
  events.afterEntities.on((context) => listener(context, renderer));
  events.afterEntities.on(({ consumers }) => glowing(square(consumers.quads(), [0.5, -1, 1, 1])).emit());
  for (const _ of [0, 1]) expectColumns(await shoot(renderer, scene, camera), PLAIN.with(3, WHITE));
  expect(errors.splice(0)).toEqual([failure('listener-failed', words)]);
});

test('a context that is kept is refused, and a renderer that a listener disposes of makes nothing more', async () => {
  const spy = spyOnDevice();
  const { renderer, events } = await start();
  const kept = [];
  events.afterEntities.on((context) => kept.push(context));
  expect(countOf(await shoot(renderer, columns(), camera), RED)).toBe(1024);
  expect(() => kept[0].consumers.quads()).toThrow(failure('context-closed'));
  expect(() => kept[0].addPass('late', fail)).toThrow(failure('context-closed', 'late'));
  events.start.on(() => renderer.dispose());
  expect(() => renderer.render(columns(), camera)).toThrow(failure('disposed'));
  expect([...spy.alive].map(({ label }) => label)).toEqual([]);
});

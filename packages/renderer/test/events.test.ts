import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
import { QuadObject, RASTERIZERS, RenderTarget } from '@ashlar/renderer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import {
  darkSceneOf,
  device,
  failure,
  frontCamera,
  pane,
  placed,
  sceneOf,
  shoot,
  startRenderer,
  unlit,
} from './fixtures.ts';
import { BLACK, BLUE, countOf, encoded, expectPicture, GREEN, pixelAt, RED, WHITE } from './pictures.ts';
import { glowing, quadsOf, square } from './quad-fixtures.ts';

const ORDER = [
  'start',
  'afterSetup',
  'beforeEntities',
  'afterEntities',
  'beforeBlockOutline',
  'blockOutline',
  'beforeDebugRender',
  'afterTranslucent',
  'last',
  'end',
];
const camera = frontCamera();

/** Four columns: red terrain, a green entity, blue glass and nothing. The glass is a little in front. */
function columns() {
  const column = (material, x, z = 0) => placed(pane(material), [x, 0, z], [0, 0, 0], [0.25, 1, 1]);
  return darkSceneOf(
    quadsOf((emitter) => glowing(square(emitter, [-1, -1, -0.5, 1]), 0xffff0000).emit()),
    column(unlit('#0f0'), -0.25),
    column(unlit('#00f', { alphaMode: 'blend', opacity: 0.5 }), 0.25, 0.5),
  );
}
const [GLASS, GLASS_ON_WHITE] = [encoded([0, 0, 0.5]), encoded([0.5, 0.5, 1])];
const PLAIN = [RED, GREEN, GLASS, BLACK];
const expectColumns = (picture, colors) => expectPicture(picture, (x) => colors[x >> 4], 1);

async function start(options) {
  const renderer = await startRenderer({ toneMapping: 'none', ...options });
  const errors = [];
  renderer.failed.on((error) => errors.push(error));
  onTestFinished(() => expect(errors).toEqual([]));
  return { renderer, events: renderer.events, errors };
}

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

const module = device.createShaderModule({
  code: `
    override DEPTH: f32;
    @vertex fn cover(@builtin(vertex_index) at: u32) -> @builtin(position) vec4f {
      return vec4(f32(at & 1) * 4 - 1, f32(at >> 1) * 4 - 1, DEPTH, 1);
    }
    @fragment fn white() -> @location(0) vec4f { return vec4(1); }

    @group(0) @binding(0) var depth: texture_depth_2d;
    @group(0) @binding(1) var color: texture_storage_2d<rgba8unorm, write>;
    @compute @workgroup_size(8, 8) fn whitenSky(@builtin(global_invocation_id) at: vec3u) {
      if textureLoad(depth, at.xy, 0) == 0 { textureStore(color, at.xy, vec4(1)); }
    }`,
});

/** A render pass that covers the picture with white at a z of the world. */
const whiteSheet = (z, depthWriteEnabled = true) =>
  function addSheet({ addPass }) {
    const projection = camera.getProjectionMatrix(1);
    const constants = { DEPTH: projection[10] * (z - 10) + projection[14] };
    addPass('sheet', (pass, { color, colorFormat, depth }) => {
      for (const handle of [color, depth]) pass.write(handle, 'attachment');
      const pipeline = device.createRenderPipeline({
        layout: 'auto',
        vertex: { module, constants },
        fragment: { module, targets: [{ format: colorFormat }] },
        depthStencil: { format: 'depth32float', depthCompare: 'greater-equal', depthWriteEnabled },
      });
      pass.record((context) => {
        const render = context.render({
          colorAttachments: [{ view: context.view(color), loadOp: 'load', storeOp: 'store' }],
          depthStencilAttachment: { view: context.view(depth), depthLoadOp: 'load', depthStoreOp: 'store' },
        });
        render.setPipeline(pipeline);
        render.draw(3);
      });
    });
  };

describe("a listener's pass", () => {
  describe.for([...RASTERIZERS.map((rasterizer) => ({ rasterizer })), { samplingMode: 'ogss' }])(
    'with %j',
    (options) => {
      test.for([
        ['start', 1, false, [RED, GREEN, GLASS_ON_WHITE, WHITE]],
        ['afterSetup', 1, true, [WHITE, WHITE, WHITE, WHITE]],
        ['beforeEntities', 1, false, [WHITE, GREEN, GLASS_ON_WHITE, WHITE]],
        ['afterEntities', 1, false, [WHITE, WHITE, GLASS_ON_WHITE, WHITE]],
        ['beforeDebugRender', 1, true, [WHITE, WHITE, WHITE, WHITE]],
        ['beforeDebugRender', -1, true, [RED, GREEN, GLASS_ON_WHITE, WHITE]],
        ['afterTranslucent', 1, false, [WHITE, WHITE, WHITE, WHITE]],
        ['last', -1, false, [RED, GREEN, WHITE, WHITE]],
        ['end', -1, true, [RED, GREEN, WHITE, WHITE]],
      ])('in %s, at z = %i, writing depth: %s', async ([name, z, writesDepth, colors]) => {
        const { renderer, events } = await start({ ...options, initialQueueCapacity: 1 });
        events[name].on(whiteSheet(z, writesDepth));
        expectColumns(await shoot(renderer, columns(), camera), colors);
      });
    },
  );

  test('can be a compute pass that reads the depth, and twice the same; picks still work', async () => {
    const [{ renderer, events }, scene] = [await start(), columns()];
    const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
    const whitenSky = (pass, { width, height, color, depth }) => {
      const handles = [pass.read(depth, 'sampled'), pass.write(color, 'storage')];
      pass.record((context) => {
        const entries = handles.map((handle, binding) => ({ binding, resource: context.view(handle) }));
        const compute = context.compute();
        compute.setPipeline(pipeline);
        compute.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
        compute.dispatchWorkgroups(width / 8, height / 8);
      });
    };
    for (const _ of [0, 1]) events.beforeEntities.on(({ addPass }) => addPass('sky', whitenSky));
    expectColumns(await shoot(renderer, scene, camera), [RED, GREEN, GLASS_ON_WHITE, WHITE]);
    const { compileCount } = renderer.graph;
    renderer.render(scene, camera);
    expect(renderer.graph.compileCount).toBe(compileCount);
    for (const index of [0, 1]) expect((await renderer.pick(16 * index + 8, 8)).object).toBe(scene.children[index]);
  });

  test('is the only thing that costs passes', async () => {
    const [{ renderer, events }, scene] = [await start(), columns()];
    const passes = async () => {
      await shoot(renderer, scene, camera);
      return Object.keys((await renderer.getStats()).passes);
    };
    const plain = await passes();
    expect(plain.join()).not.toMatch(/(ex|im)port depth|entities|what is behind/);
    for (const name of ORDER) events[name].on(() => {});
    expect(await passes()).toEqual(plain);
    const off = events.last.on(whiteSheet(0, false));
    expect(await passes()).toContain('last: sheet');
    off();
    expect(await passes()).toEqual(plain);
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

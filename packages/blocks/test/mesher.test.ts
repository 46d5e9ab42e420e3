import { cubeModel, WorldMesher } from '@ashlar/blocks';
import { PerspectiveCamera } from '@ashlar/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../dist/workers/protocol.js';
import { at, contentOf, meshOnce, readQuads } from './read-quads.ts';
import { cube, sampleBlocks, slab, worldOf } from './sample-blocks.ts';

function mesherOf(world, options) {
  const mesher = new WorldMesher(world, options);
  onTestFinished(() => mesher.dispose());
  const changed = [];
  mesher.quads.changed.on((key) => changed.push(key));
  return { mesher, changed };
}

function ground(sections, blocks = sampleBlocks()) {
  const world = worldOf({}, blocks);
  world.fill([0, 0, 0], [16 * sections - 1, 7, 16 * sections - 1], 'stone');
  return world;
}

test('the nearest sections come first, also when the focus moves', async () => {
  const world = worldOf({ stone: [0, 1, 2, 3, 4, 5].map((x) => [x * 16 + 8, 0, 0]) });
  const focus = { x: 90, y: 0, z: 0 };
  const { mesher, changed } = mesherOf(world, { workers: 0, focus });
  mesher.quads.changed.on(() => changed.length === 2 && Object.assign(focus, { x: -500 }));
  await mesher.done();
  expect(changed.map((key) => Number.parseInt(key, 10))).toEqual([5, 4, 0, 1, 2, 3]);
});

test.each([0, 2])('with %d workers, progress rises to 1 while other events get their turn', async (workers) => {
  const world = ground(6);
  // A tint is worked out on the mesher's thread, so these make the work last some turns on any machine.
  const dawdle = () => {
    for (const end = performance.now() + 0.2; performance.now() < end; );
    return 0;
  };
  const slow = world.registry.register('slow', { model: cubeModel({ tinted: true }), tints: [dawdle] });
  for (let at = 0; at < 36; at++) world.setBlock(16 * (at % 6) + 8, 8, 16 * Math.floor(at / 6) + 8, slow);
  const { mesher } = mesherOf(world, { workers });
  const reports = [];
  mesher.progressed.on((progress) => reports.push(progress));
  const between = new Promise((resolve) => setImmediate(() => resolve(mesher.pendingSections)));
  await mesher.done();
  expect(await between).toBeGreaterThan(0);
  expect(reports.at(-1)).toBe(1);
  expect(reports[0]).toBeLessThan(1);
  expect(reports).toEqual([...new Set(reports)].sort((a, b) => a - b));
});

test('progress does not fall when edits add work, and starts again with the next run', async () => {
  const blocks = sampleBlocks();
  // Each section takes a whole turn.
  const dawdle = () => {
    for (const end = performance.now() + 7; performance.now() < end; );
    return cube;
  };
  blocks.register('slow', { model: dawdle });
  const world = worldOf({ slow: [8, 24].map((x) => [x, 8, 8]) }, blocks);
  const { mesher } = mesherOf(world, { workers: 0 });
  const reports = [];
  mesher.progressed.on((share) => {
    if (reports.push(share) === 1) for (const x of [40, 56, 72]) world.setBlock(x, 8, 8, 'slow');
  });
  await mesher.done();
  for (const x of [88, 104]) world.setBlock(x, 8, 8, 'slow');
  await mesher.done();
  expect(reports).toEqual([1 / 2, 3 / 5, 4 / 5, 5 / 6, 1, 1 / 2, 2 / 3, 1]);
});

test.each([
  ['inside a section', [24, 8, 24], 'glass', ['1,0,1']],
  ['at a border', [31, 8, 24], 'glass', ['1,0,1', '2,0,1']],
  ['at a corner', [31, 8, 16], 'glass', ['1,0,0', '1,0,1', '2,0,0', '2,0,1']],
  ['whose light reaches four neighbours', [24, 8, 24], 'torch', ['0,0,1', '1,0,0', '1,0,1', '1,0,2', '2,0,1']],
  ['that changes nothing', [24, 0, 24], 'stone', []],
])('an edit %s remeshes only what it touches', async (_, position, key, expected) => {
  const world = ground(4);
  const { mesher, changed } = mesherOf(world, { workers: 0 });
  await mesher.done();
  changed.length = 0;
  world.setBlock(...position, key);
  await mesher.done();
  expect(changed.sort()).toEqual(expected);
});

test.each([0, 3])(
  'with %d workers, no hole shows at any time while blocks come and go at a corner',
  async (workers) => {
    const world = worldOf({ stone: [[0, 0, 0]] });
    const { mesher } = mesherOf(world, { workers });
    await mesher.done();
    // A surface is closed when each edge that one quad runs along, another runs back.
    const looks = [];
    const look = () => {
      const edges = readQuads(mesher.quads).flatMap(({ corners }) =>
        corners.map((from, index) => [from.position, corners[(index + 1) % 4].position]),
      );
      const sorted = (from, to) => `${edges.map((edge) => `${edge[from]} ${edge[to]}`).sort()}`;
      looks.push(sorted(0, 1) === sorted(1, 0));
    };
    mesher.quads.changed.on(() => queueMicrotask(look));
    for (let step = 1; step < 200; step++) {
      const [x, y, z] = [0, 1, 2].map((axis) => -(((step * step + step) >> (axis + 1)) & 1) + 0);
      world.setBlock(x, y, z, world.getBlock(x, y, z).key === 'air' ? 'stone' : 'air');
      await (step % 9 === 0 ? mesher.done() : new Promise(setImmediate));
    }
    await mesher.done();
    expect(looks.length).toBeGreaterThan(20);
    expect(looks).not.toContain(false);
  },
);

test("an edit that changes a model function's result uncovers a face two blocks away, in another section", async () => {
  const blocks = sampleBlocks();
  blocks.register('retiring', { model: (_, block) => (block.neighbor(1, 0, 0) === blocks.air ? cube : slab) });
  const world = worldOf({ stone: [[-1, 5, 5]], retiring: [[0, 5, 5]] }, blocks);
  const { mesher } = mesherOf(world, { workers: 1 });
  await mesher.done();
  expect(at(readQuads(mesher.quads), [-1, 5, 5], 'east')).toHaveLength(0);
  world.setBlock(1, 5, 5, 'glass');
  await mesher.done();
  expect(at(readQuads(mesher.quads), [-1, 5, 5], 'east')).toHaveLength(1);
});

test('a section that is emptied leaves, and states registered late reach the workers', async () => {
  const world = worldOf({ stone: [[0, 0, 0]] });
  const { mesher } = mesherOf(world, { workers: 1 });
  await mesher.done();
  world.setBlock(0, 0, 0, 'air');
  world.setBlock(99, 0, 0, world.registry.register('late', { model: cube }));
  await mesher.done();
  expect([[...mesher.quads.sections.keys()], mesher.quads.quadCount]).toEqual([['6,0,0'], 6]);
});

test('a section that is emptied while it is being meshed leaves too', async () => {
  const world = worldOf({});
  // Tints are the last thing to be worked out before a section is shown.
  const vanish = () => {
    world.setBlock(0, 0, 0, 'air');
    return 0;
  };
  world.setBlock(0, 0, 0, world.registry.register('fleeting', { model: cubeModel({ tinted: true }), tints: [vanish] }));
  const { mesher, changed } = mesherOf(world, { workers: 1 });
  await mesher.done();
  expect([changed, mesher.quads.quadCount]).toEqual([['0,0,0', '0,0,0'], 0]);
});

test('a model function may give every block quads of its own, more than are remembered', async () => {
  const blocks = sampleBlocks();
  const lift = (x, y, z) => (x + 48 * (z + 48 * y)) / 2 ** 17;
  blocks.register('unique', {
    model: (emitter, { x, y, z }) => emitter.square('up', 0, 0, 1, 1, 0.25 + lift(x, y, z)).emit(),
  });
  const world = worldOf({}, blocks);
  world.fill([0, 0, 0], [47, 7, 47], 'unique');
  const { mesher } = mesherOf(world, { workers: 1 });
  await mesher.done();
  const right = readQuads(mesher.quads).filter(
    ({ block, corners }) => corners[0].position[1] === block[1] + 0.75 - lift(...block),
  );
  expect(right).toHaveLength(48 * 8 * 48);
});

test('a transform that a model function leaves pushed, or a quad half made, does not reach the next block', async () => {
  const blocks = sampleBlocks();
  blocks.register('untidy', {
    model(emitter) {
      emitter.pushTransform((quad) => !!quad.pos(0, quad.x(0), quad.y(0) - 0.125, quad.z(0)));
      emitter.square('up', 0, 0, 1, 1, 0.5).emit().renderLayer('translucent');
    },
  });
  const quads = readQuads(await meshOnce(worldOf({ untidy: [2, 4, 6].map((x) => [x, 0, 8]) }, blocks)));
  expect(quads.map(({ layer, corners }) => [layer, corners[0].position[1]])).toEqual(Array(3).fill(['solid', 0.375]));
});

test('a worker that has been sent too many models forgets them, and is sent them again', async () => {
  const keys = ['stone', 'slab', 'glass', 'stone', 'torch', 'slab'];
  const world = worldOf({});
  for (const [index, key] of keys.entries()) world.setBlock(16 * index + 8, 8, 8, key);
  const expected = contentOf(await meshOnce(world));
  world.registry.models[world.registry.get('slab').id].spec.quadCount = 2 ** 20;
  const warned = vi.spyOn(console, 'warn');
  onTestFinished(() => warned.mockRestore());
  expect(contentOf(await meshOnce(world, { workers: 1 }))).toEqual(expected);
  expect(warned).not.toHaveBeenCalled();
});

test.each([
  ['disposing', (mesher) => mesher.dispose(), [{ code: 'cancelled' }, { code: 'disposed' }]],
  ['aborting', (_, controller) => controller.abort({ why: 'enough' }), [{ why: 'enough' }, { why: 'enough' }]],
])('%s rejects, keeps what was done and stops following the world', async (_, cancel, [pending, later]) => {
  const world = ground(4);
  const controller = new AbortController();
  const { mesher, changed } = mesherOf(world, { workers: 1, signal: controller.signal });
  mesher.quads.changed.on(() => changed.length === 3 && cancel(mesher, controller));
  await expect(mesher.done()).rejects.toMatchObject(pending);
  world.setBlock(0, 8, 0, 'lamp');
  await meshOnce(world);
  expect([changed.length, mesher.quads.sections.size, mesher.pendingSections]).toEqual([3, 3, 0]);
  await expect(mesher.done()).rejects.toMatchObject(later);
});

test.each([
  ['throws', { model: () => cubeModel(null) }, 'bad-model', '"broken" failed at 8, 8, 8'],
  ['looks too far', { model: (_, block) => block.neighbor(2, 0, 0) }, 'bad-model', '2, 0, 0 is not a step'],
  ['varies to nothing', { model: cube, vary: () => undefined }, 'bad-model', 'vary gave undefined'],
  ['has a bad tint', { model: cubeModel({ tinted: true }), tints: [() => 'mauve'] }, 'bad-color', 'mauve'],
])(
  'a block that %s is reported, its section stays as it was, and the rest goes on',
  async (_, definition, code, text) => {
    const world = ground(2);
    const { mesher } = mesherOf(world, { workers: 1 });
    await mesher.done();
    const before = contentOf(mesher.quads)['0,0,0'];
    world.setBlock(8, 8, 8, world.registry.register('broken', definition));
    world.setBlock(24, 8, 24, 'glass');
    await expect(mesher.done()).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
    expect(contentOf(mesher.quads)['0,0,0']).toBe(before);
    expect(at(readQuads(mesher.quads), [24, 8, 24])).toHaveLength(5);
    world.setBlock(8, 8, 8, 'glass');
    await mesher.done();
    expect(at(readQuads(mesher.quads), [8, 8, 8])).toHaveLength(5);
  },
);

test('a failure that nobody waits for goes to the console', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const world = worldOf({});
  mesherOf(world, { workers: 0 });
  world.setBlock(0, 0, 0, world.registry.register('broken', { model: () => cubeModel(null) }));
  await vi.waitFor(() => expect(logged).toHaveBeenCalledWith(expect.objectContaining({ code: 'bad-model' })));
});

test('listeners that throw go to the console, and the run still ends', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const world = worldOf({ stone: [[40, 8, 8]] });
  world.setBlock(8, 8, 8, world.registry.register('broken', { model: () => cubeModel(null) }));
  const { mesher } = mesherOf(world, { workers: 0, stream: { budget: 1 } });
  const { failed, progressed, stream } = mesher;
  for (const [name, signal] of Object.entries({ failed, progressed, limited: stream.limited })) {
    signal.on(() => {
      throw name;
    });
  }
  stream.setViews({ camera: new PerspectiveCamera(), width: 9, height: 9 });
  await expect(mesher.done()).rejects.toMatchObject({ code: 'bad-model' });
  expect(new Set(logged.mock.calls.flat())).toEqual(new Set(['failed', 'progressed', 'limited']));
});

test('a worker refuses the requests of another release', () => {
  expect(() => serve(vi.fn())({ version: 2 })).toThrow(
    expect.objectContaining({ code: 'unsupported-version', message: expect.stringContaining('version 1, not 2') }),
  );
});

test.each([{ workers: -1 }, { workers: 1.5 }, { focus: [0, 0] }, { focus: null }, { stream: 1e6 }])(
  '%j is refused',
  (options) => {
    expect(() => new WorldMesher(worldOf({}), options)).toThrow(expect.objectContaining({ code: 'bad-option' }));
  },
);

import { WorldMesher } from '@ashlar/blocks';
import { Object3D, OrthographicCamera, PerspectiveCamera } from '@ashlar/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { at, contentOf, readQuads } from './read-quads.ts';
import { worldOf } from './sample-blocks.ts';

async function streamed(world, stream = true) {
  const mesher = new WorldMesher(world, { workers: 0, stream });
  onTestFinished(() => mesher.dispose());
  await mesher.done();
  const look = (...views) => {
    mesher.stream.setViews(...views);
    return mesher.done();
  };
  return { mesher, look, stream: mesher.stream, keys: () => [...mesher.quads.sections.keys()] };
}

/** A pixel spans a hundredth of its distance. */
function viewFrom(eye, more = {}) {
  const camera = new PerspectiveCamera({ fov: 90 });
  camera.position.copy(eye);
  return { camera, width: 200, height: 200, ...more };
}

/** A ridged strip along x. */
function strip(length = 1024, width = 16) {
  const world = worldOf({});
  world.fill([0, 0, 0], [length - 1, 7, width - 1], (x, y) => (y < 3 + (x % 5) ? 'stone' : undefined));
  return world;
}

const levelOf = (key) => Number(key.split('/')[1] ?? 0);

/** The keys of the nodes over each sixteen blocks of a strip's first row. */
function coverOf(keys, length = 1024) {
  return Array.from({ length: length / 16 }, (_, x) =>
    keys.filter((key) => key.startsWith(`${x >> levelOf(key)},0,0`)),
  );
}

describe('sight', () => {
  function rock() {
    const world = worldOf({});
    world.fill([0, 0, 0], [63, 63, 63], 'stone');
    return world;
  }
  const SKIN = 6 * 64 * 64;

  test('a closed cave is neither meshed nor lit, until a camera enters it', async () => {
    const world = worldOf({});
    world.fill([0, 0, 0], [79, 79, 79], 'stone');
    world.fill([36, 36, 36], [43, 43, 43], (_, y) => (y === 36 ? 'torch' : 'air'));
    const { mesher, look, keys } = await streamed(world);
    const bytes = world.byteLength;
    expect(keys()).not.toContain('2,2,2');
    await look(viewFrom([500, 0, 0], { lodError: 0 }), viewFrom([39.5, 39.5, 39.5], { lodError: 0 }));
    expect(at(readQuads(mesher.quads), [39, 44, 39], 'down')).toHaveLength(1);
    expect(world.byteLength).toBeGreaterThan(bytes);
  });

  test('a tunnel is meshed as far as it does not turn back', async () => {
    const world = rock();
    world.fill([0, 20, 20], [40, 20, 20], 'air');
    world.fill([40, 20, 20], [40, 20, 40], 'air');
    world.fill([10, 20, 40], [40, 20, 40], 'air');
    const quads = readQuads((await streamed(world)).mesher.quads);
    expect(at(quads, [41, 20, 40], 'west')).toHaveLength(1);
    expect(at(quads, [30, 19, 40], 'up')).toHaveLength(0);
  });

  test('a quad that reaches out of a closed cave is kept', async () => {
    const world = rock();
    const mast = world.registry.register('mast', {
      model: (emitter) => emitter.square('east', 0, 0, 1, 50, 0.5).emit(),
    });
    world.setBlock(24, 24, 24, mast);
    expect((await streamed(world)).mesher.quads.quadCount).toBe(SKIN + 1);
  });

  test('no face is missing that a ray meets, from outside or from a camera, in random rubble', async () => {
    let state = 7;
    const random = (low = 0, high = 1) => {
      state = (state * 48271) % 2147483647;
      return low + ((high - low) * state) / 2147483647;
    };
    const world = worldOf({});
    world.fill([-20, -20, -20], [19, 19, 19], () => (random() < 0.62 ? 'stone' : 'air'));
    const eye = [0.5, 0.5, 0.5];
    world.fill([-1, -1, -1], [1, 1, 1], 'air');
    const { mesher, look } = await streamed(world);
    await look(viewFrom(eye, { lodError: 0 }));
    const kept = new Set(readQuads(mesher.quads).map(({ block, face }) => `${block} ${face}`));
    const FACES = [
      ['west', 'east'],
      ['down', 'up'],
      ['north', 'south'],
    ];
    const hits = new Set();
    for (let ray = 0; ray < 20000; ray++) {
      const target = [0, 0, 0].map(() => random(-20, 20));
      const from = ray % 10 === 0 ? eye : target.map(() => random(-22, 22)).with(ray % 3, ray & 1 ? 21.5 : -21.5);
      const step = target.map((value, axis) => value - from[axis]);
      const cell = from.map(Math.floor);
      while (cell.every((value) => Math.abs(value) < 24)) {
        const times = cell.map((value, axis) => (value + Number(step[axis] > 0) - from[axis]) / step[axis]);
        const axis = times.indexOf(Math.min(...times));
        cell[axis] += Math.sign(step[axis]);
        if (world.getBlock(...cell).key === 'air') continue;
        hits.add(`${cell} ${FACES[axis][Number(step[axis] < 0)]}`);
        break;
      }
    }
    expect(hits.size).toBeGreaterThan(8000);
    expect([...hits].filter((hit) => !kept.has(hit))).toEqual([]);
    expect(kept.size).toBeLessThan(0.9 * (await streamed(world, false)).mesher.quads.quadCount);
  });
});

describe('levels', () => {
  test('each starts where its error falls to lodError, and 0 keeps every block', async () => {
    const { look, keys } = await streamed(strip());
    await look(viewFrom([8, 12, 8]));
    const levels = coverOf(keys()).map(([key]) => levelOf(key));
    // The first nodes that lie 100, 300 and 700 blocks past the eye's section.
    expect([1, 2, 3].map((level) => 16 * levels.indexOf(level))).toEqual([128, 320, 768]);
    await look(viewFrom([8, 12, 8], { lodError: 0 }));
    expect(new Set(keys().map(levelOf))).toEqual(new Set([0]));
  });

  test('several cameras each get their own detail, and an orthographic or scaled view the same everywhere', async () => {
    const { look, keys } = await streamed(strip());
    await look(viewFrom([8, 12, 8]), viewFrom([1016, 12, 8]));
    expect([0, 32, 63].map((x) => levelOf(coverOf(keys())[x][0]))).toEqual([0, 2, 0]);
    const plan = { camera: new OrthographicCamera({ height: 800 }), width: 200, height: 200 };
    plan.camera.position.set(0, 0, 500);
    await look(plan);
    expect(new Set(keys().map(levelOf))).toEqual(new Set([2]));
    const object = new Object3D();
    object.scale.set(2, 2, 2);
    await look({ ...plan, object });
    expect(new Set(keys().map(levelOf))).toEqual(new Set([1]));
  });

  test('every part is shown exactly once at all times, and the end does not depend on the way there', async () => {
    const world = strip();
    const { mesher, look, keys } = await streamed(world);
    const counts = new Set();
    const count = () => {
      for (const over of coverOf(keys())) counts.add(over.length);
    };
    mesher.quads.changed.on(() => queueMicrotask(count));
    for (let x = 0; x < 1024; x += 100) {
      mesher.stream.setViews(viewFrom([x, 30, 8]));
      world.setBlock(1023 - x, 9, 3, 'lamp');
      await (x % 300 === 0 ? mesher.done() : new Promise(setImmediate));
    }
    world.fill([40, 0, 0], [60, 1, 31], 'air');
    world.fill([0, 200, 0], [3, 203, 3], 'stone');
    await look(viewFrom([1000, 30, 8]));
    expect(counts).toEqual(new Set([1]));
    const fresh = await streamed(world);
    await fresh.look(viewFrom([1000, 30, 8]));
    expect(contentOf(mesher.quads)).toEqual(contentOf(fresh.mesher.quads));
  });

  test('a camera that turns or stays in its section changes nothing, and an edit only the node that shows it', async () => {
    const world = strip();
    const { mesher, look } = await streamed(world);
    const view = viewFrom([8, 40, 8]);
    await look(view);
    const changed = [];
    mesher.quads.changed.on((key) => changed.push(key));
    view.camera.position.set(15, 33, 1);
    view.camera.lookAt([3, 1, 4]);
    mesher.stream.setViews(view);
    expect(mesher.pendingSections).toBe(0);
    world.setBlock(8, 8, 8, 'glass');
    world.setBlock(840, 12, 8, 'slab');
    await mesher.done();
    expect(changed).toEqual(['0,0,0', '6,0,0/3']);
    world.fill([768, 0, 0], [1023, 20, 31], 'air');
    await mesher.done();
    expect([...mesher.quads.sections.keys()].filter((key) => levelOf(key) === 3)).toEqual([]);
  });
});

describe('the budget', () => {
  test('coarsens the distance first, then drops it, says so, and gives all back', async () => {
    const { mesher, stream, look, keys } = await streamed(strip());
    const reports = [];
    stream.limited.on((shortfall) => reports.push(shortfall));
    await look(viewFrom([8, 12, 8], { lodError: 0 }));
    const [whole, content] = [stream.gpuBytes, contentOf(mesher.quads)];
    expect([whole > 16 * mesher.quads.quadCount, stream.shortfall]).toEqual([true, undefined]);

    stream.budget = whole / 4;
    await mesher.done();
    expect(stream.shortfall).toMatchObject({ lodError: 1, distance: Infinity });
    expect(coverOf(keys()).map((over) => over.length)).toEqual(Array(64).fill(1));

    stream.budget = whole / 20;
    await mesher.done();
    mesher.quads.changed.on(() => queueMicrotask(() => expect(stream.gpuBytes).toBeLessThanOrEqual(stream.budget)));
    for (const x of [8, 1016]) {
      await look(viewFrom([x, 12, 8], { lodError: 0 }));
      const cover = coverOf(keys());
      expect([cover[x >> 4], cover[63 - (x >> 4)]]).toEqual([[`${x >> 4},0,0`], []]);
      expect(stream.shortfall.message).toContain(`over ${stream.shortfall.distance} blocks away is left out`);
    }

    stream.budget = whole;
    await mesher.done();
    expect(contentOf(mesher.quads)).toEqual(content);
    // Each end of the strip leaves out from a distance of its own.
    expect(reports.map((report) => report?.lodError)).toEqual([1, 8, 8, undefined]);
  });

  test('is named as it is now, though a new one costs the same', async () => {
    const { mesher, stream, look } = await streamed(strip(16), { budget: 100 });
    const messages = [];
    stream.limited.on(({ message }) => messages.push(message));
    await look(viewFrom([8, 12, 8]));
    stream.budget = 200;
    await mesher.done();
    expect(messages).toEqual(['0.0000954 MiB', '0.000191 MiB'].map((size) => expect.stringContaining(size)));
  });

  test('holds while a world grows, and with no listener the console hears of it once', async () => {
    const warned = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warned.mockRestore());
    const world = strip(64, 32);
    const { mesher, stream, look } = await streamed(world, { budget: 200_000 });
    await look(viewFrom([8, 12, 8], { lodError: 0 }));
    const sizes = [];
    mesher.quads.changed.on(() => queueMicrotask(() => sizes.push(stream.gpuBytes)));
    for (let x = 64; x < 1024; x += 240) {
      world.fill([x, 0, 0], [x + 239, 3, 31], 'stone');
      await mesher.done();
    }
    expect(Math.max(...sizes)).toBeLessThanOrEqual(200_000);
    expect(warned.mock.calls).toEqual([[expect.stringContaining('do not fit in 0.191 MiB')]]);
  });
});

test('bad views and budgets are refused', async () => {
  const { stream } = await streamed(worldOf({}));
  const good = viewFrom([0, 0, 0]);
  for (const views of [[], [good.camera], [null], [{ ...good, height: 0 }], [{ ...good, lodError: -1 }]]) {
    expect(() => stream.setViews(...views)).toThrow(expect.objectContaining({ code: 'bad-view' }));
  }
  for (const budget of [0, Number.NaN, '1 GB']) {
    const refusal = expect.objectContaining({ code: 'bad-option' });
    expect(() => new WorldMesher(worldOf({}), { stream: { budget } })).toThrow(refusal);
  }
});

import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
import { OrthographicCamera, QuadObject } from '@ashlar/renderer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bytesWritten, spyOnDevice, sum } from './device-spy.ts';
import { cameraAt, imageOf, oneOf, placed, sceneOf, seeded, shoot, startRenderer, triple } from './fixtures.ts';
import { countDiffering, countOf, decoded, expectPicture } from './pictures.ts';

const blocks = new BlockRegistry();
const noise = seeded(4);
const sprite = (name, alpha = () => 255) =>
  blocks.atlas.add(
    name,
    imageOf(4, 4, () => [...triple(noise, 90, 220), alpha()]),
  );
const [rock, turf] = [cubeModel(sprite('rock')), cubeModel({ all: sprite('turf'), tinted: true })];
blocks.register('rock', { model: rock });
blocks.register('turf', { model: turf, tints: [(x) => (x < 100 ? '#6c4' : '#db5')] });
blocks.register('varied', { model: (_, { x }) => (x & 1 ? rock : turf), opacity: 15 });
blocks.register('lamp', { model: rock, emission: 15 });
blocks.register('slab', { model: cubeModel({ all: sprite('slab'), to: [1, 0.5, 1] }) });
blocks.register('spike', { model: cubeModel({ from: [0.4, 0, 0.4], to: [0.6, 2.5, 0.6] }) });
blocks.register('water', { fluid: { still: sprite('water', () => 160), tint: '#36e' } });
blocks.register('leaves', {
  model: cubeModel({ all: sprite('leaves', () => oneOf(noise, [0, 255, 255, 255])), tinted: true }),
  renderLayer: 'cutout-mipped',
  opacity: 1,
  tints: ['#283'],
});

const SIZE = { width: 96, height: 64 };
const SKY = [255, 0, 255, 255];

async function staged(world, options) {
  const mesher = new WorldMesher(world, { workers: 0, ...options });
  onTestFinished(() => mesher.dispose());
  await mesher.done();
  const object = new QuadObject(mesher.quads);
  const scene = sceneOf(object);
  scene.background = '#f0f';
  scene.sun.shadow.mapSize = 256;
  const view = async (renderer, camera, more = {}) => {
    mesher.stream?.setViews({ camera, width: renderer.width, height: renderer.height, object, ...more });
    await mesher.done();
    return shoot(renderer, scene, camera);
  };
  return { mesher, object, scene, view };
}

/** A cube of rock 48 wide, riddled with tunnels: some closed, some open to its top, its sides or its bottom. */
function warren(seed) {
  const random = seeded(seed);
  const world = new BlockWorld(blocks);
  world.fill([0, 0, 0], [47, 47, 47], (_, y) => (y % 9 === 0 ? 'varied' : 'rock'));
  const spots = Array.from({ length: 14 }, () => {
    let at = triple(random, 2, 44).map(Math.floor);
    const start = at;
    for (let leg = 0; leg < 5; leg++) {
      const axis = oneOf(random, [0, 1, 2]);
      const to = at.with(axis, at[axis] + Math.floor(random(-12, 12)));
      const [low, high] = [Math.min, Math.max].map((pick) => at.map((value, each) => pick(value, to[each])));
      world.fill(
        low,
        high.map((value) => value + 2),
        'air',
      );
      world.setBlock(...to, oneOf(random, ['lamp', 'lamp', 'slab', 'water', 'leaves', 'spike']));
      at = to;
    }
    return start.map((value) => value + 1.5);
  });
  return { world, spots };
}

describe('what is out of sight', () => {
  test('changes no pixel or shadow: from outside, from a cave, from rock, through a near plane or a clipping plane', async () => {
    const { world, spots } = warren(1);
    const random = seeded(2);
    const renderer = await startRenderer(SIZE);
    const whole = await staged(world);
    const around = () => triple(random, -1, 1).map((value) => 24 + 45 * value + 25 * Math.sign(value));
    const expectSame = async (streamed, camera, more = {}) => {
      for (const { scene } of [whole, streamed]) scene.sun.castShadow = true;
      expectPicture(
        await streamed.view(renderer, camera, { lodError: 0, ...more }),
        await whole.view(renderer, camera),
      );
    };

    const streamed = await staged(world, { stream: true });
    const hidden = whole.mesher.quads.quadCount - streamed.mesher.quads.quadCount;
    expect(hidden).toBeGreaterThan(2000);
    for (let turn = 0; turn < 2; turn++) await expectSame(streamed, cameraAt(around(), [24, 24, 24], { fov: 35 }));
    for (const spot of spots.slice(0, 3))
      await expectSame(streamed, cameraAt(spot, triple(random, 0, 48), { fov: 110 }));
    expect(streamed.mesher.quads.quadCount).toBeLessThan(whole.mesher.quads.quadCount);

    const outside = cameraAt([70, 80, 60], [24, 24, 24]);
    for (const camera of [
      cameraAt([0.5, 0.5, 0.5], [24, 24, 24], { fov: 90 }),
      cameraAt([70, 80, 60], [24, 24, 24], { near: 70 }),
      placed(new OrthographicCamera({ height: 60 }), [24, 40, 24]).lookAt([24, 0, 25]),
    ]) {
      await expectSame(streamed, camera);
      await streamed.view(renderer, outside, { lodError: 0 });
      expect(streamed.mesher.quads.quadCount).toBeLessThan(whole.mesher.quads.quadCount);
    }
    renderer.frameBuffer.setClippingPlane(0, { normal: [0, -1, 0], constant: 30 });
    await expectSame(streamed, outside, { clipped: true });
  });

  test('shows once an edit or a slice opens it, also in an object that is moved and turned', async () => {
    const world = new BlockWorld(blocks);
    world.fill([0, 0, 0], [47, 47, 47], 'rock');
    world.fill([18, 10, 18], [29, 30, 29], (_, y) => (y === 10 ? 'lamp' : 'air'));
    const renderer = await startRenderer(SIZE);
    const both = [await staged(world), await staged(world, { stream: true, workers: 1 })];
    for (const { object } of both) placed(object, [500, 0, 0], [0, Math.PI, 0], [2, 2, 2]);
    const expectSame = async (camera) => {
      const expected = await both[0].view(renderer, camera);
      expectPicture(await both[1].view(renderer, camera, { lodError: 0 }), expected);
      expect(countOf(expected, SKY)).toBe(0);
    };
    const above = cameraAt([452, 130, -48], [452, 0, -49], { fov: 20 });
    expect(both[1].mesher.quads.quadCount).toBe(6 * 48 * 48);
    for (const { mesher } of both) mesher.slice = { maxY: 20 };
    await expectSame(above);
    for (const { mesher } of both) mesher.slice = undefined;
    await both[1].mesher.done();
    expect(both[1].mesher.quads.quadCount).toBe(6 * 48 * 48);
    world.fill([22, 30, 22], [25, 47, 25], 'air');
    await expectSame(above);
    world.fill([3, 3, 3], [6, 6, 6], 'air');
    await expectSame(cameraAt([490, 10, -10], [480, 0, -20]));
  });
});

/** Hills, cliffs, lakes, slabs and trees, `size` wide. */
function landscape(seed, size) {
  const random = seeded(seed);
  const [a, b, c] = triple(random, 0, 6);
  const world = new BlockWorld(blocks);
  for (let x = 0; x < size; x++) {
    for (let z = 0; z < size; z++) {
      const hills = 9 * Math.sin(x / 17 + a) * Math.cos(z / 23 + b) + (Math.sin((x + z) / 29 + c) > 0.8 ? 7 : 0);
      // Flat at the top of a section, where seams meet corners.
      const top = Math.abs(hills - 3) < 2 ? 15 : Math.floor(12 + hills);
      for (let y = 0; y <= Math.max(top, 8); y++)
        world.setBlock(x, y, z, y > top ? 'water' : y < top ? 'rock' : 'turf');
      if (top > 8 && random() < 0.03) world.setBlock(x, top + 1, z, 'slab');
      if (top > 8 && random() < 0.004) world.fill([x - 2, top + 3, z - 2], [x + 2, top + 6, z + 2], 'leaves');
    }
  }
  return world;
}

const levelsOf = ({ quads }) => new Set([...quads.sections.keys()].map((key) => Number(key.split('/')[1] ?? 0)));
const world = landscape(1, 208);

describe('coarser levels', () => {
  test.for([1, 2])('leave no hole where the exact landscape %d has ground', async (seed) => {
    const random = seeded(seed);
    const land = seed === 1 ? world : landscape(seed, 176);
    const renderer = await startRenderer({ width: 320, height: 200 });
    // Leaves may thin out, so only a ray that goes on to meet the lowest layers counts.
    const [whole, streamed] = [await staged(land, { slice: { maxY: 8 } }), await staged(land, { stream: true })];
    const levels = new Set();
    for (let turn = 0; turn < 5; turn++) {
      const eye = [random(-10, 60), random(30, 70), random(-10, 60)];
      const camera = cameraAt(eye, [random(60, 140), 0, random(60, 140)], { fov: 60 });
      const coarse = await streamed.view(renderer, camera, { lodError: random(4, 24) });
      for (const level of levelsOf(streamed.mesher)) levels.add(level);
      const ground = await whole.view(renderer, camera);
      let holes = 0;
      for (let at = 0; at < ground.data.length; at += 4) {
        const isSky = ({ data }) => data[at] === 255 && data[at + 1] === 0;
        holes += Number(isSky(coarse) && !isSky(ground));
      }
      expect(holes).toBe(0);
    }
    expect(levels).toEqual(new Set([0, 1, 2, 3]));
  });

  test.for([
    [1, 900],
    [2, 2500],
    [3, 6000],
  ])('keep the colours of water, leaves and tints: level %d at one pixel of error', async ([level, distance]) => {
    const renderer = await startRenderer({ width: 64, height: 64, toneMapping: 'none' });
    // The part of a picture 720 high, with a field of 60 degrees, that holds the landscape.
    const camera = cameraAt([104, 0.8 * distance, 104 + 0.6 * distance], [104, 10, 104], { fov: 5.87 });
    const streamed = await staged(world, { stream: true });
    const exact = await streamed.view(renderer, camera, { lodError: 0 });
    const before = streamed.mesher.quads.quadCount;
    const coarse = await streamed.view(renderer, camera);
    expect(levelsOf(streamed.mesher)).toEqual(new Set([level]));
    expect(streamed.mesher.quads.quadCount).toBeLessThan(before / 3 ** level);
    expect(countDiffering(exact, coarse)).toBeGreaterThan(0);
    const meanOf = ({ data }, channel) => {
      const covered = (at) => [exact, coarse].every((picture) => picture.data[at + 1] > 0);
      const values = data.filter((_, at) => at % 4 === channel && covered(at - channel));
      return sum([...values].map(decoded)) / values.length;
    };
    for (const channel of [0, 1, 2])
      expect(Math.abs(meanOf(coarse, channel) / meanOf(exact, channel) - 1)).toBeLessThan(0.15);
  });

  test('the bytes that a stream counts are those that reach the heap', async () => {
    const renderer = await startRenderer(SIZE);
    const { mesher, scene, view } = await staged(world, { stream: { budget: 2 ** 19 } });
    mesher.stream.limited.on(() => {});
    const camera = cameraAt([20, 40, 20], [100, 0, 100]);
    const spy = spyOnDevice();
    await view(renderer, camera, { lodError: 0, height: 720 });
    const written = sum(bytesWritten(spy.take(/writeBuffer/), 'heap'));
    // Templates and sprites are not counted.
    expect(written - mesher.stream.gpuBytes).toBeGreaterThanOrEqual(0);
    expect(written - mesher.stream.gpuBytes).toBeLessThan(mesher.quads.templateCount * 200 + 8192);
    expect(mesher.stream.gpuBytes).toBeLessThanOrEqual(2 ** 19);
    renderer.render(scene, camera);
    expect(bytesWritten(spy.take(/writeBuffer/), 'heap')).toEqual([]);
  });
});

import { expect, test } from 'vitest';
import { meshOnce } from './read-quads.ts';
import { worldOf } from './sample-blocks.ts';

const skyAlong = (world, positions) => positions.map((position) => world.getLight(...position).sky);

test('block light loses a level a step, across sections, and leaves with its lamp', () => {
  const world = worldOf({ lamp: [[-1, -1, -1]] });
  const levels = () => [-1, 0, 12, 13, 14].map((x) => world.getLight(x, -1, -1).block);
  expect(levels()).toEqual([15, 14, 2, 1, 0]);
  expect(world.getLight(1, 2, 3)).toEqual({ sky: 15, block: 6 });
  world.setBlock(-1, -1, -1, 'air');
  expect(levels()).toEqual([0, 0, 0, 0, 0]);
});

test('sky light falls undimmed through glass and creeps in under a roof', () => {
  const world = worldOf({});
  world.fill([0, 10, -40], [60, 10, 40], 'stone');
  expect(
    skyAlong(
      world,
      [-1, 0, 1, 13, 14, 30].map((x) => [x, 3, 0]),
    ),
  ).toEqual([15, 14, 13, 1, 0, 0]);
  world.setBlock(30, 10, 0, 'glass');
  expect(
    skyAlong(world, [
      [30, 3, 0],
      [30, -500, 0],
      [32, 3, 1],
    ]),
  ).toEqual([15, 15, 12]);
});

test('water takes a level a block, and a roof of slabs keeps the sky out', () => {
  const world = worldOf({});
  world.fill([-30, 0, -30], [30, 9, 30], 'water');
  expect(
    skyAlong(
      world,
      [10, 9, 8, 0].map((y) => [0, y, 0]),
    ),
  ).toEqual([15, 14, 13, 5]);
  world.fill([-30, 12, -30], [30, 12, 30], 'slab');
  expect(
    skyAlong(
      world,
      [12, 11].map((y) => [0, y, 0]),
    ),
  ).toEqual([15, 0]);
});

test('an island shades one 60 million blocks below, and the space between costs nothing', async () => {
  const islands = async (gap) => {
    const world = worldOf({});
    for (const y of [gap, -gap]) world.fill([0, y, 0], [47, y, 47], 'stone');
    await meshOnce(world);
    return world;
  };
  const [far, near] = [await islands(30e6), await islands(64)];
  expect(far.byteLength).toBe(near.byteLength);
  expect(
    skyAlong(far, [
      [24, 1 - 30e6, 24],
      [2, 1 - 30e6, 24],
      [2, 12345, 24],
    ]),
  ).toEqual([0, 12, 12]);
  far.setBlock(24, 30e6, 24, 'air');
  expect(
    skyAlong(far, [
      [24, 1 - 30e6, 24],
      [26, 1 - 30e6, 24],
      [26, 12345, 24],
    ]),
  ).toEqual([15, 13, 13]);
});

test('open sky and buried rock take no arrays of light', async () => {
  const world = worldOf({});
  world.fill([0, 0, 0], [159, 159, 159], 'stone');
  await meshOnce(world);
  // Sky heights for 12x12 columns, and light only in the ring of 36 sections under the cube's rim.
  expect(world.byteLength).toBe(1000 * 8 + 144 * 1024 + 36 * 4096);
});

test('light is let go where blocks have left, and where it was only asked for', async () => {
  const world = worldOf({ lamp: [[0, 0, 0]] });
  for (let x = 0; x < 40; x++) {
    world.setBlock(x * 100, 0, 0, 'air');
    world.setBlock(x * 100 + 100, 0, 0, 'lamp');
    world.getLight(x * 100 + 100, 1, 0);
  }
  const fresh = worldOf({ lamp: [[4000, 0, 0]] });
  fresh.getLight(4000, 1, 0);
  expect(world.byteLength).toBe(fresh.byteLength);
  for (let z = 1; z < 500; z++) world.getLight(0, 0, z * 100);
  expect(world.byteLength - fresh.byteLength).toBeLessThan(70 * 9 * 1024);
});

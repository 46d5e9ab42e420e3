import { cubeModel } from '@ashlar/blocks';
import { packLightmap } from '@ashlar/mesh';
import { expect, test } from 'vitest';
import { at, byCorner, quadsOf } from './read-quads.ts';
import { meshOf, sampleBlocks, worldOf } from './sample-blocks.ts';

/** The upper face of the block at the origin, with the given blocks around it. */
async function topOf(definition, around, options?) {
  const blocks = sampleBlocks();
  blocks.register('subject', definition);
  return at(await quadsOf(worldOf({ subject: [[0, 0, 0]], ...around }, blocks), options), [0, 0, 0], 'up')[0];
}
const lid = (change = (quad) => quad) => meshOf((emitter) => change(emitter.square('up', 0, 0, 1, 1, 0)).emit());
const wall = (y) => [-1, 0, 1].map((z) => [-1, y, z]);

test.each([
  ['nothing', [], [15, 15, 15, 15]],
  ['a diagonal block', [[-1, 1, -1]], [12, 15, 15, 15]],
  ['a block beside', [[-1, 1, 0]], [12, 12, 15, 15]],
  ['a wall', wall(1), [9, 9, 15, 15]],
  [
    'two blocks that meet at an edge',
    [
      [-1, 1, 0],
      [0, 1, -1],
    ],
    [6, 12, 15, 12],
  ],
])('each corner is occluded by %s', async (_, stone, [a, b, c, d]) => {
  const quad = await topOf({ model: lid() }, { stone });
  expect(byCorner(quad, 'brightness')).toEqual({ '0,1,0': a, '0,1,1': b, '1,1,1': c, '1,1,0': d });
});

test.each([
  ['leaves', 9],
  ['glass', 15],
  ['water', 15],
  ['lamp', 15],
])('a wall of %s leaves brightness %d', async (key, brightness) => {
  expect(byCorner(await topOf({ model: lid() }, { [key]: wall(1) }), 'brightness')['0,1,0']).toBe(brightness);
});

test('on every face, the one occluded corner is the right one, and no diagonal ends in it', async () => {
  for (const [face, axis, side] of [
    ['down', 1, -1],
    ['up', 1, 1],
    ['north', 2, -1],
    ['south', 2, 1],
    ['west', 0, -1],
    ['east', 0, 1],
  ]) {
    for (const others of [
      [-1, -1],
      [-1, 1],
      [1, -1],
      [1, 1],
    ]) {
      const occluder = others.toSpliced(axis, 0, side);
      const [quad] = at(await quadsOf(worldOf({ stone: [[0, 0, 0], occluder] })), [0, 0, 0], face);
      const dark = quad.corners.filter((corner) => corner.brightness < 15);
      expect(dark.map((corner) => corner.position)).toEqual([occluder.map((step) => (step + 1) / 2)]);
      expect(quad.flipped).toBe(quad.corners.indexOf(dark[0]) % 2 === 0);
    }
  }
});

test('a bent quad keeps its diagonal', async () => {
  const quad = await topOf({ model: lid((bent) => bent.pos(2, 1, 0.9, 1)) }, { stone: [[-1, 1, -1]] });
  expect([quad.corners[0].brightness, quad.flipped]).toEqual([12, false]);
});

test.each([
  ['default', 0, true, 9],
  ['default', 5, true, 15],
  [true, 5, true, 9],
  [false, 0, true, 15],
  [true, 0, false, 15],
])('occlusion %s, emission %d, mesher %s: brightness %d', async (state, emission, ambientOcclusion, brightness) => {
  const model = lid((quad) => quad.ambientOcclusion(state));
  const quad = await topOf({ model, emission }, { stone: wall(1) }, { ambientOcclusion });
  expect(byCorner(quad, 'brightness')['0,1,0']).toBe(brightness);
});

test('a partial quad takes what the whole face has at its corners', async () => {
  const quad = await topOf({ model: cubeModel({ from: [0.5, 0, 0] }) }, { stone: wall(1) });
  expect(byCorner(quad, 'brightness')).toEqual({ '0.5,1,0': 12, '0.5,1,1': 12, '1,1,0': 15, '1,1,1': 15 });
});

test.each([
  [0, 9],
  [0.5, 12],
  [1, 15],
])('a quad at height %d beside a wall one block high has brightness %d', async (height, brightness) => {
  const model = meshOf((emitter) => emitter.square('up', 0, 0, 1, 1, 1 - height).emit());
  const corners = byCorner(await topOf({ model }, { stone: wall(0) }), 'brightness');
  expect([corners[`0,${height},0`], corners[`1,${height},0`]]).toEqual([brightness, 15]);
});

test("vertex normals choose the faces that light a quad, unless its shade mode is 'vanilla'", async () => {
  const leaning = (mode) => lid((quad) => quad.normal(0, -1, 0, 0).shadeMode(mode));
  const brightness = async (mode) =>
    (await topOf({ model: leaning(mode) }, { stone: [[-1, 0, -1]] })).corners[0].brightness;
  expect([await brightness('enhanced'), await brightness('vanilla')]).toEqual([12, 15]);
});

test('a corner has the mean light of the open cells around it', async () => {
  const open = await topOf({ model: lid() }, { torch: [[3, 1, 0]] });
  // The cells around 1,1,0 have 8, 9, 7 and 8.
  expect(byCorner(open, 'block')).toEqual({ '0,1,0': 7, '0,1,1': 7, '1,1,0': 8, '1,1,1': 8 });
  const walled = await topOf({ model: lid() }, { torch: [[3, 1, 0]], stone: wall(1) });
  expect(byCorner(walled, 'block')['0,1,0']).toBe(7.5);
  expect(walled.corners.map((corner) => corner.sky)).toEqual([15, 15, 15, 15]);
});

test('no light shows through an edge between two blocks', async () => {
  const world = worldOf({});
  world.fill([-3, 0, -3], [3, 2, 3], 'stone');
  world.setBlock(0, 1, 0, 'air');
  world.setBlock(1, 1, 1, 'torch');
  const [floor] = at(await quadsOf(world), [0, 0, 0], 'up');
  expect(floor.corners.map(({ sky, block }) => sky + block)).toEqual([0, 0, 0, 0]);
});

test('faces that share a corner agree on it, across sections', async () => {
  const world = worldOf({
    torch: [[1, 1, -2]],
    stone: [
      [-3, 1, 2],
      [-1, 3, -1],
    ],
  });
  world.fill([-8, 0, -8], [8, 0, 8], 'stone');
  const seen = new Map();
  for (const quad of (await quadsOf(world)).filter(({ face, block }) => face === 'up' && block[1] === 0)) {
    for (const { position, sky, block, brightness } of quad.corners) {
      expect([sky, block, brightness]).toEqual(seen.get(`${position}`) ?? [sky, block, brightness]);
      seen.set(`${position}`, [sky, block, brightness]);
    }
  }
  expect(seen.size).toBe(18 * 18);
});

test("a lightmap and a block's own emission are the least that a corner gets", async () => {
  const model = lid((quad) => quad.lightmap(0, packLightmap(12, 0)).lightmap(1, packLightmap(1, 3)));
  const quad = await topOf({ model, emission: 6 }, {});
  expect(quad.corners.map(({ sky, block }) => [sky, block])).toEqual([
    [15, 12],
    [15, 6],
    [15, 6],
    [15, 6],
  ]);
});

test('a least light reaches the quads of a sealed block and of its water, and not its neighbours', async () => {
  const blocks = sampleBlocks();
  blocks.register('subject', { model: cubeModel({ to: [1, 0.5, 1] }), fluid: {}, leastLight: 9 });
  const world = worldOf({}, blocks);
  world.fill([-1, -1, -1], [1, 1, 1], 'stone');
  world.setBlock(0, 0, 0, 'subject');
  const quads = await quadsOf(world);
  const skyAt = (...place) => new Set(at(quads, ...place).flatMap(({ corners }) => corners.map(({ sky }) => sky)));
  expect(at(quads, [0, 0, 0], 'up')).toHaveLength(2);
  expect([skyAt([0, 0, 0]), skyAt([0, 1, 0], 'down')]).toEqual([new Set([9]), new Set([0])]);
});

test('a block that varies shows the mesh of its position, and stops light as its model does', async () => {
  const blocks = sampleBlocks();
  const [low, whole] = [cubeModel({ to: [1, 0.5, 1] }), cubeModel()];
  blocks.register('subject', { model: whole, vary: (x, y, z) => (x === 17 && y === -2 && z === 3 ? low : whole) });
  const world = worldOf({}, blocks);
  world.fill([17, -2, 3], [18, -2, 3], 'subject');
  const quads = await quadsOf(world);
  expect([17, 18].map((x) => at(quads, [x, -2, 3], 'up')[0].corners[0].position[1])).toEqual([-1.5, -1]);
  expect(world.getLight(17, -2, 3).sky).toBe(0);
});

import { createModel } from '@ashlar/stage';
import { LiveModel } from '@ashlar/stage/live';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, join, next, relayTo, serve } from './live-fixture.ts';

const SLAB = 'minecraft:oak_slab[type=top,waterlogged=false]';
/** Water: of a swamp for x < 0, and of a warm ocean from there on. */
const SEA = {
  states: [{ key: 'air' }, { key: 'minecraft:water[level=0]' }, { key: 'unused:block' }],
  biomes: ['minecraft:swamp', 'minecraft:warm_ocean'],
  sections: [-1, 0].map((x) => ({ position: [x, 0, 0], palette: [1], biomes: new Uint16Array(64).fill(x + 1) })),
};

/** The tints of the quads at an x, in the section from 0 to 15 or the one before it. */
function tintsAt({ mesher }, x) {
  const { quads } = [...mesher.quads.sections.values()].find(
    ({ origin }) => origin[0] === (x & ~15) && origin[1] === 0,
  );
  const tints = Array.from({ length: quads.length / 4 }, (_, quad) => quads.subarray(4 * quad)).filter(
    ([place]) => (place & 15) === (x & 15),
  );
  return [...new Set(tints.map((words) => words[3] & 0xffffff))];
}

test("a file's biomes tint its water, and a state that no section uses is not listed as unknown", async () => {
  const model = await createModel({ nodes: [], warnings: [], blocks: SEA });
  onTestFinished(() => model.dispose());
  expect([-3, -1, 2].map((x) => tintsAt(model, x))).toEqual([[0x617b64], [0x559f9b], [0x43d5ee]]);
  expect(model.warnings).toEqual([]);
});

test('states that look alike keep their own tints in a worker, and their registering is reported', async () => {
  const keys = ['water[level=0,n=1]', 'water[level=0,n=2]', 'birch_leaves', 'spruce_leaves'];
  const states = ['air', ...keys, ...Array.from({ length: 4000 }, (_, at) => `stone[n=${at}]`)].map((key) => ({ key }));
  const indices = new Uint16Array(4096);
  for (const at of keys.keys()) indices[2 * at] = at + 1;
  const sections = [{ position: [0, 0, 0], palette: [...states.keys()], indices }];
  const shares = [];
  const model = await createModel(
    { nodes: [], warnings: [], blocks: { states, sections } },
    { onProgress: (share) => shares.push(share) },
  );
  onTestFinished(() => model.dispose());
  expect([0, 2, 4, 6].map((x) => tintsAt(model, x))).toEqual([[0x3f76e4], [0x3f76e4], [0x80a755], [0x619961]]);
  expect([shares[0] < 1, shares.at(-1)]).toEqual([true, 1]);
});

test('a live world keeps its biomes through edits, and takes states that its file lacks', async () => {
  const server = await serve({}, SEA);
  const [bot, viewer] = [await join(server.socketUrl), await join(server.socketUrl)];
  const model = new LiveModel(viewer);
  onTestFinished(() => model.dispose());
  await bot.setBlock(3, 20, 0, 'oak_slab[waterlogged=false,type=top]');
  await Promise.all([bot.setBlock(9, 0, 0, 'minecraft:cave_air'), bot.setBlock(5, 20, 0, 'mod:thing')]);
  await eventually(() => viewer.world.getBlock(5, 20, 0)).toBe('mod:thing');
  await model.done();
  expect(model.mesher.world.getBlock(3, 20, 0).key).toBe(SLAB);
  expect(model.warnings).toEqual([expect.stringContaining('"mod:thing"')]);
  expect(tintsAt(model, 2)).toEqual([0x43d5ee]);

  const { states, biomes, sections } = (await join(server.socketUrl)).world.snapshot();
  expect([states.slice(3), biomes]).toEqual([[{ key: SLAB }, { key: 'mod:thing' }], SEA.biomes]);
  expect(sections.find(({ position }) => `${position}` === '0,0,0').biomes).toEqual(SEA.sections[1].biomes);
  for (const key of ['Stone Bricks', 'stone[a]', 'stone[a=1,a=2]', 'x'.repeat(300)]) {
    await expect(bot.setBlock(0, 0, 0, key)).rejects.toMatchObject({ code: 'unknown-block' });
  }
});

test('a section that comes after its neighbour was meshed has its own biome', async () => {
  const [west, east] = SEA.sections;
  const viewer = await join((await serve({}, { ...SEA, sections: [west] })).socketUrl);
  const model = new LiveModel(viewer);
  onTestFinished(() => model.dispose());
  await model.done();
  viewer.world.setSection(east);
  await model.done();
  expect([-3, -1, 2].map((x) => tintsAt(model, x))).toEqual([[0x617b64], [0x559f9b], [0x43d5ee]]);
});

test('a client that comes back hears of a state that was added meanwhile', async () => {
  const server = await serve({}, SEA);
  const relay = await relayTo(server);
  const bot = await join(relay.url);
  const changed = next(bot.world.blockChanged);
  relay.cut();
  server.setBlock(1, 2, 3, SLAB);
  relay.mend();
  expect(await changed).toEqual([1, 2, 3, SLAB]);
});

test('edits may add only so many states', async () => {
  const server = await serve({}, SEA);
  const bot = await join(server.socketUrl);
  await Promise.all(Array.from({ length: 8192 }, (_, at) => bot.setBlock(0, 0, 0, `mod:b${at}`)));
  await expect(bot.setBlock(0, 0, 0, 'stone')).rejects.toMatchObject({ code: 'too-many-blocks' });
});

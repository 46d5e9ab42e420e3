import { describe, expect, test } from 'vitest';
import { dress, png } from './support/packs.ts';

/** Cubes named a, b, c and d, each in a texture of its name. */
const CUBES = Object.fromEntries(
  [...'abcd'].flatMap((name) => [
    [`models/block/${name}.json`, { parent: 'block/cube_all', textures: { all: `block/${name}` } }],
    [`textures/block/${name}.png`, png([9, 9, 9, 255], 1)],
  ]),
);
const use = (name, rest) => ({ model: `block/${name}`, ...rest });
const stateFile = (id, file) => ({ ...CUBES, [id.replace(/[^:]+$/, 'blockstates/$&.json')]: file });

async function shown(layers, ...keys) {
  const { look } = await dress(layers);
  return Promise.all(keys.map(async (key) => (await look(key)).textures.join('')));
}

test('a variant may name some of the properties, in any order, and missing ones take their defaults', async () => {
  const variants = { 'lit=true,facing=east': use('a'), 'facing=east,lit=false': use('b'), 'facing=north': use('c') };
  const properties = ['[facing=east,lit=true,other=1]', '[facing=east]', '[lit=true]', ''];
  for (const id of ['furnace', 'mod:oven']) {
    expect(await shown(stateFile(id, { variants }), ...properties.map((list) => id + list))).toEqual([...'abcc']);
  }
});

test('multipart conditions combine', async () => {
  const multipart = [
    { apply: use('a') },
    { when: { x: '1|2', on: true }, apply: use('b') },
    { when: { x: '!1|2' }, apply: use('c') },
    { when: { OR: [{ x: 3 }, { AND: [{ x: '1' }, { on: 'false' }] }] }, apply: use('d') },
  ];
  const keys = ['x=1,on=true', 'x=1,on=false', 'x=2,on=false', 'x=3,on=true', 'x=4,on=true'].map(
    (list) => `mod:m[${list}]`,
  );
  expect(await shown(stateFile('mod:m', { multipart }), ...keys)).toEqual(['ab', 'ad', 'a', 'acd', 'ac']);
});

test('position picks among weighted models, in proportion, and alike for both halves of a block', async () => {
  const { look } = await dress(stateFile('mod:m', { variants: { '': [use('a'), use('b', { weight: 3 })] } }));
  const [lower, upper] = [await look('mod:m[half=lower]'), await look('mod:m[half=upper]')];
  const picks = ({ vary, model }, y) =>
    Array.from({ length: 4096 }, (_, at) => vary((at & 63) - 32, y, 3e7 + (at >> 6)) === model);
  expect(picks(lower, 5).filter(Boolean).length / 4096).toBeCloseTo(1 / 4, 1);
  expect(picks(upper, 6)).toEqual(picks(lower, 5));
  expect(picks(lower, 6)).not.toEqual(picks(lower, 5));
});

test('a flower stands off the middle by up to a quarter of a block', async () => {
  const { look, quadsOf } = await dress();
  const { vary, quads } = await look('poppy');
  const shifts = Array.from({ length: 50 }, (_, x) =>
    Math.round(quadsOf(vary(x, 0, 0))[0].corners[0][0] - quads[0].corners[0][0]),
  );
  expect(new Set(shifts)).toEqual(new Set([-4, -2, 2, 4]));
  expect((await look('stone')).vary).toBeUndefined();
});

test('the later pack wins, for the states that it covers', async () => {
  const lower = stateFile('oak_log', { variants: { '': use('a') } });
  const upper = stateFile('oak_log', { variants: { 'axis=x': use('b') } });
  expect(await shown([lower, upper], 'oak_log[axis=x]', 'oak_log')).toEqual(['b', 'a']);
  expect(await shown([upper, lower], 'oak_log[axis=x]')).toEqual(['a']);
});

describe('files and packs of different ages', () => {
  const always = { variants: { '': use('a') } };
  const levels = { variants: { 'level=0': use('a'), 'level=2': use('b') } };
  const wall = (north) => ({ multipart: [{ when: { north }, apply: use('a') }] });

  test.each([
    ['grass', 'short_grass', always, 'a'],
    ['short_grass', 'grass', always, 'a'],
    ['chain', 'iron_chain', always, 'a'],
    ['cauldron[level=2]', 'water_cauldron', levels, 'b'],
    ['water_cauldron[level=2]', 'cauldron', levels, 'b'],
    ['cauldron', 'cauldron', levels, 'a'],
    ['brick_wall[north=true]', 'brick_wall', wall('low'), 'a'],
    ['brick_wall[north=tall]', 'brick_wall', wall('true'), 'a'],
    ['brick_wall[north=none]', 'brick_wall', wall('true'), ''],
  ])('%s with a pack that has %s', async (key, id, file, textures) => {
    expect(await shown(stateFile(id, file), `minecraft:${key}`)).toEqual([textures]);
  });

  test.each([
    ['short_grass', 'block/grass'],
    ['dark_oak_planks', 'blocks/planks_big_oak'],
    ['light_gray_wool', 'blocks/wool_colored_silver'],
    ['polished_granite', 'blocks/stone_granite_smooth'],
    ['dirt', 'blocks/dirt'],
  ])('%s takes textures/%s.png', async (key, path) => {
    const { look } = await dress({ [`textures/${path}.png`]: png([1, 2, 3, 255], 1) });
    expect([...(await look(key)).quads[0].sprite.frames[0].data]).toEqual([1, 2, 3, 255]);
  });
});

describe("without the game's jar", () => {
  test("a pack's state may list the game's own model", async () => {
    const { look, blocks } = await dress(stateFile('oak_stairs', { variants: { '': use('oak_stairs', { y: 270 }) } }));
    const cornersOf = ({ quads }) => quads.map(({ corners }) => corners);
    expect(cornersOf(await look('oak_stairs'))).toEqual(cornersOf(await (await dress()).look('oak_stairs')));
    expect(blocks.warnings).toEqual([]);
  });

  test("a pack's model of a plain block is used with no block state", async () => {
    expect(await shown({ ...CUBES, 'models/block/dirt.json': { parent: 'block/a' } }, 'dirt')).toEqual(['a']);
  });
});

test('a chest whose model is empty is still seen, and other blocks can be hidden so', async () => {
  const empty = { variants: { '': use('none') } };
  const files = ['chest', 'stone', 'mod:tin_chest', 'mod:pipe'].map((id) => stateFile(id, empty));
  const { look, blocks } = await dress([...files, { 'models/block/none.json': { textures: { particle: 'block/a' } } }]);
  expect((await look('chest')).quads.length).toBeGreaterThan(5);
  expect((await look('mod:tin_chest')).textures).toEqual(['a']);
  expect([(await look('stone')).quads, (await look('mod:pipe')).quads]).toEqual([[], []]);
  expect(blocks.warnings).toEqual([expect.stringMatching(/own code.*: "mod:pipe"\.$/)]);
});

test('an unknown block is a cube in a colour of its own, listed once', async () => {
  const { look, blocks } = await dress();
  const looks = [await look('mod:x[a=1]'), await look('mod:x[a=2]'), await look('minecraft:y')];
  const [first, second, other] = looks.map(({ quads }) => String(quads[0].sprite.frames[0].data));
  expect([looks[0].quads.length, first === second, first === other]).toEqual([6, true, false]);
  expect(blocks.warnings).toEqual([expect.stringMatching(/^Unknown blocks.*: "minecraft:y", "mod:x"\.$/)]);
});

test('water is one body, in a slab and in kelp too, and falls with its level', async () => {
  const { look } = await dress();
  const keys = [
    'water',
    'water[level=5]',
    'water[level=9]',
    'oak_slab[waterlogged=true]',
    'kelp',
    'mod:m[waterlogged=true]',
  ];
  const looks = await Promise.all(keys.map(look));
  expect(looks.map(({ fluidLevel }) => fluidLevel)).toEqual([8, 3, 8, 8, 8, 8]);
  expect([...new Set(looks.map(({ fluid }) => fluid))]).toMatchObject([{ tint: 0x3f76e4, renderLayer: 'translucent' }]);
  expect(await look('lava')).toMatchObject({ emission: 15, quads: [], fluid: { renderLayer: 'solid' } });
  expect((await look('oak_slab')).fluid).toBeUndefined();
});

describe('tints', () => {
  const tintOf = async (key, layers, options) => (await (await dress(layers, options)).look(key)).tints[0];

  test.each([
    ['redstone_wire[power=0]', 0x4d0000],
    ['redstone_wire[power=15]', 0xff3300],
    ['melon_stem[age=7]', 0xe0c71c],
    ['birch_leaves', 0x80a755],
    ['cherry_leaves', undefined],
  ])('of %s', async (key, color) => {
    expect(await tintOf(key)).toBe(color);
  });

  test("come from a pack's colour map, by the biome's climate, blended over five blocks", async () => {
    const map = { 'textures/colormap/grass.png': png((x, y) => [x, y, 0, 255], 256) };
    const tint = await tintOf('grass_block', map, {
      biomeAt: (x) => (x < 0 ? 'minecraft:desert' : 'mod:tall_snowy_plains'),
    });
    expect([-3, -2, -1, 0, 1, 2].map((x) => tint(x, 0, 0))).toEqual(
      [0, 51, 102, 153, 204, 255].map((red) => (red << 16) | 0xff00),
    );
    expect(await tintOf('grass_block', map)).toBe((50 << 16) | (173 << 8));
  });

  test("of a mod's block are given only to a grey texture", async () => {
    const leaves = (color) => ({
      'mod:blockstates/elm_leaves.json': { variants: { '': use('elm') } },
      'models/block/elm.json': { parent: 'block/leaves', textures: { all: 'block/elm' } },
      'textures/block/elm.png': png(color),
    });
    expect(await tintOf('mod:elm_leaves', leaves([99, 99, 99, 255]))).toBe(await tintOf('oak_leaves'));
    expect(await tintOf('mod:elm_leaves', leaves([200, 99, 0, 255]))).toBeUndefined();
  });
});

import { expect, test } from 'vitest';
import { blockFacts } from '../../src/built-in/index.ts';
import { parse } from './looks.ts';

const factsOf = (key) => blockFacts(...parse(key));

test('fills in defaults, and keeps properties that only other versions have', () => {
  expect(factsOf('oak_stairs[half=top]').properties).toEqual({
    facing: 'north',
    half: 'top',
    shape: 'straight',
    waterlogged: 'false',
  });
  expect(factsOf('observer').properties).toEqual({ facing: 'south', powered: 'false' });
  expect(factsOf('cauldron[level=2]').properties).toEqual({ level: '2' });
  expect(factsOf('walnut_log')).toBeUndefined();
});

test.each(
  Object.entries({
    stone: 0,
    torch: 14,
    furnace: 0,
    'furnace[lit=true]': 13,
    'redstone_wall_torch[lit=false]': 0,
    'deepslate_redstone_ore[lit=true]': 9,
    'soul_campfire[lit=false]': 0,
    'red_candle[candles=3,lit=true]': 9,
    'candle_cake[lit=true]': 3,
    'respawn_anchor[charges=2]': 7,
    'sea_pickle[pickles=4]': 15,
    'sea_pickle[waterlogged=false]': 0,
    'waxed_weathered_copper_bulb[lit=true]': 8,
    'cave_vines_plant[berries=true]': 14,
    'light[level=4]': 4,
  }),
)('%s gives light of level %i', (key, level) => {
  expect(factsOf(key).emission).toBe(level);
});

test.each(
  Object.entries({
    stone: 15,
    glass: 0,
    oak_leaves: 1,
    oak_slab: 0,
    'oak_slab[waterlogged=true]': 1,
    'oak_slab[type=double]': 15,
    'piston[extended=true]': 0,
    'tube_coral[waterlogged=false]': 0,
  }),
)('%s takes %i levels of light', (key, level) => {
  expect(factsOf(key).opacity).toBe(level);
});

test.each([
  ['holdsWater', 'kelp tall_seagrass bubble_column oak_fence[waterlogged=true]', 'oak_fence water_cauldron lily_pad'],
  ['invisible', 'cave_air barrier light structure_void', 'glass lightning_rod oak_stairs'],
  [
    'drawnAsEntity',
    'ender_chest red_bed oak_wall_sign player_head shulker_box bell',
    'piston_head bedrock end_portal_frame',
  ],
])('%s holds for %s, and not for %s', (fact, yes, no) => {
  expect(`${yes} ${no}`.split(' ').filter((key) => factsOf(key)[fact])).toEqual(yes.split(' '));
});

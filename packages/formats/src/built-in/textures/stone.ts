// Rock, as it is found and as it is dressed.
import { type Ink, shade } from './ink.ts';
import { each, type Painters, reworked } from './painters.ts';
import {
  chiseled,
  cobbles,
  cracked,
  facets,
  grainy,
  masonry,
  mottled,
  patched,
  polished,
  quartered,
  rings,
  streaked,
} from './surfaces.ts';
import { ALL, inset, type Tile, toned } from './tile.ts';

export const STONE_GREY: Ink = 0x808183;
export const QUARTZ: Ink = 0xebe6de;
const [DEEPSLATE, BLACKSTONE, TUFF, BASALT, PURPUR] = [0x505157, 0x37313a, 0x6c6e66, 0x5d5c60, 0xa97ca9];
const [NETHER_BRICK, END_STONE, RESIN, MOSS] = [0x3d1d23, 0xdcdfa2, 0xd5641f, 0x62793a];

const SPECKLED = { granite: 0x9a6a58, diorite: 0xc2c1c0, andesite: 0x888a89 };
const SANDSTONES = { sandstone: 0xdacd9e, red_sandstone: 0xb86526 };
const DARK = { deepslate: DEEPSLATE, blackstone: BLACKSTONE, tuff: TUFF };
const ROUGH = { tuff: TUFF, 'blackstone blackstone_top': 0x2f2930, deepslate_top: DEEPSLATE, smooth_basalt: 0x49484e };
const ASHLARS = { stone: STONE_GREY, end_stone: END_STONE, prismarine: 0x66ad9f };
const WORKED = { deepslate: DEEPSLATE, polished_blackstone: BLACKSTONE, tuff: TUFF };
const FIRED = { resin: RESIN, nether: NETHER_BRICK, red_nether: 0x5c1114, mud: 0x927052 };
const CARVED = { 'tuff_top tuff_bricks tuff_bricks_top': TUFF, 'quartz_block quartz_block_top': QUARTZ };
const PILLARS = { quartz_pillar: QUARTZ, purpur_pillar: PURPUR };
const SHAFTS = { polished_basalt: BASALT, bone_block: 0xe0dcc6 };

function speckled(ink: Ink): Tile {
  return mottled(ink, 0.06, 2, 2).speckle(shade(ink, 0.76), 0.09).speckle(shade(ink, 1.17), 0.09);
}

function strata(ink: Ink): Tile {
  const crust = grainy(shade(ink, 1.04), 0.02);
  return mottled(ink, 0.045, 8, 1).fill([0, 0, 16, 3], crust).fill([0, 3, 16, 1], toned(0.9));
}

const fluted = (ink: Ink): Tile => mottled(ink, 0.015, 1, 8).where((x) => x % 4 === 3, toned(0.87));

export const STONE: Painters = {
  stone: () => mottled(STONE_GREY, 0.06, 4, 1),
  deepslate: () => mottled(DEEPSLATE, 0.13, 8, 1),
  bedrock: () => mottled(0x555557, 0.3, 2, 1),
  calcite: () => mottled(0xdfe0dc, 0.035),
  dripstone_block: () => mottled(0x876c5c, 0.08, 2, 4),
  netherrack: () => cobbles(0x6e2c2b, 5, 0x521e1f),
  magma: () => cobbles(0x5e2418, 3, 0xf0761c),
  basalt_side: () => streaked(0x4b4a4f, 0.16),
  end_stone: () => mottled(END_STONE, 0.05, 2, 2).speckle(0xc2c084, 0.08),
  prismarine: () => facets([0x62a096, 0x6fb0a0, 0x578c92, 0x78b5b0], 5),
  resin_block: () => facets([RESIN, 0xe8832b, 0xc4541a]),
  ...each('*', SPECKLED, speckled),
  ...each('*', ROUGH, (ink) => mottled(ink, 0.1, 2, 2)),
  ...each('*', SANDSTONES, strata),
  ...each('*_top', SANDSTONES, (ink) => grainy(shade(ink, 1.02), 0.02)),
  ...each('*_bottom', SANDSTONES, (ink) => cobbles(ink, 3, shade(ink, 0.85))),

  cobblestone: () => cobbles(STONE_GREY),
  cobbled_deepslate: () => cobbles(DEEPSLATE),
  smooth_stone: () => mottled(0xa2a3a4, 0.02).outline(ALL, toned(0.8)),
  smooth_stone_slab_side: (_, paint) => paint('smooth_stone').fill([1, 7, 14, 2], toned(0.8)),
  'quartz_block_side quartz_block_top': () => mottled(QUARTZ, 0.012).bevel(ALL, 0.035),
  quartz_block_bottom: () => mottled(QUARTZ, 0.012),
  ...each('polished_*', { ...SPECKLED, ...DARK }, (ink) => polished(ink)),
  ...each('cut_*', SANDSTONES, (ink) => mottled(ink, 0.02).bevel([0, 0, 16, 8], 0.06).bevel([0, 8, 16, 8], 0.06)),
  ...each('*', { purpur_block: PURPUR, dark_prismarine: 0x365e4f }, quartered),

  bricks: () => masonry(0x9c5442, 8, 4, 0xa5968b),
  quartz_bricks: () => masonry(QUARTZ, 16, 8, shade(QUARTZ, 0.86)),
  deepslate_tiles: () => masonry(0x3e3e42, 4, 4),
  ...each('*_bricks', ASHLARS, (ink) => masonry(ink, 16, 8, shade(ink, 0.72))),
  ...each('*_bricks', { ...WORKED, ...FIRED }, (ink) => masonry(ink)),
  ...reworked('mossy_*', 'cobblestone stone_bricks', (bare) => patched(bare, MOSS, 0.44)),
  ...reworked('cracked_*', 'stone_bricks deepslate_bricks deepslate_tiles nether_bricks', cracked),
  ...reworked('cracked_*', 'polished_blackstone_bricks', cracked),

  ...each('chiseled_*', { ...SANDSTONES, ...WORKED, ...CARVED }, chiseled),
  ...each('chiseled_*_bricks', { stone: STONE_GREY, nether: NETHER_BRICK, resin: RESIN }, chiseled),
  ...each('*', PILLARS, fluted),
  ...each('*_side', SHAFTS, fluted),
  ...each('*_top', { ...PILLARS, ...SHAFTS, basalt: BASALT }, (ink) => rings(ink, shade(ink, 0.9))),
  'lodestone_side lodestone_top': () => chiseled(0x8f9197),
  'reinforced_deepslate_side reinforced_deepslate_top reinforced_deepslate_bottom': () =>
    polished(DEEPSLATE).outline(inset(1), 0xb4b9a2).outline(inset(4), 0x22363b),
};

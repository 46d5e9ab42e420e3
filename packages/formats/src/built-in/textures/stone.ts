// Rock, what is built from it, and what is dug out of it.
import { type Ink, mix, shade, WHITE } from './ink.ts';
import { each, type Painters } from './painters.ts';
import {
  chiseled,
  cobbles,
  cracked,
  facets,
  grainy,
  masonry,
  metal,
  mottled,
  patched,
  polished,
  quartered,
  rings,
  streaked,
} from './surfaces.ts';
import { ALL, inset, type Tile, toned } from './tile.ts';

export const STONE_GREY: Ink = 0x808183;
const [DEEPSLATE, BLACKSTONE, TUFF, QUARTZ, PURPUR] = [0x505157, 0x37313a, 0x6c6e66, 0xebe6de, 0xa97ca9];
const [NETHER_BRICK, END_STONE, RESIN, MOSS] = [0x3d1d23, 0xdcdfa2, 0xd5641f, 0x62793a];
const IGNEOUS = { granite: 0x9a6a58, diorite: 0xc2c1c0, andesite: 0x888a89 };
const SANDSTONES = { sandstone: 0xdacd9e, red_sandstone: 0xb86526 };
const ORES = {
  coal: 0x2c2c2e,
  iron: 0xd8ae90,
  copper: 0xd9794e,
  gold: 0xf6d23c,
  redstone: 0xdf1b14,
  emerald: 0x27cf62,
  lapis: 0x2351bd,
  diamond: 0x55e4dc,
};

function ore(rock: Tile, ink: Ink): Tile {
  const inks = [mix(ink, WHITE, 0.35), ink, shade(ink, 0.7)];
  const veins = [
    [2, 2, '01. 112'],
    [9, 1, '01 .2'],
    [9, 6, '.011 1122'],
    [3, 7, '01 12'],
    [3, 12, '011 .22'],
    [11, 11, '01. 112 .2.'],
  ] as const;
  for (const [x, y, rows] of veins) rock.stamp(x, y, rows, inks);
  return rock;
}

function strata(ink: Ink): Tile {
  return mottled(ink, 0.045, 8, 1)
    .fill([0, 0, 16, 3], grainy(shade(ink, 1.04), 0.02))
    .fill([0, 3, 16, 1], toned(0.9));
}

const fluted = (ink: Ink): Tile => mottled(ink, 0.015, 1, 8).where((x) => x % 4 === 3, toned(0.87));

export const STONE: Painters = {
  stone: () => mottled(STONE_GREY, 0.06, 4, 1),
  smooth_stone: () => mottled(0xa2a3a4, 0.02).outline(ALL, toned(0.8)),
  smooth_stone_slab_side: (_, paint) => paint('smooth_stone').fill([1, 7, 14, 2], toned(0.8)),
  bedrock: () => mottled(0x555557, 0.3, 2, 1),
  ...each('*', IGNEOUS, (ink) =>
    mottled(ink, 0.06, 2, 2).speckle(shade(ink, 0.76), 0.09).speckle(shade(ink, 1.17), 0.09),
  ),
  ...each('polished_*', { ...IGNEOUS, deepslate: DEEPSLATE, blackstone: BLACKSTONE, tuff: TUFF }, (ink) =>
    polished(ink),
  ),
  ...each(
    '*',
    { tuff: TUFF, 'blackstone blackstone_top': 0x2f2930, deepslate_top: DEEPSLATE, smooth_basalt: 0x49484e },
    (ink) => mottled(ink, 0.1, 2, 2),
  ),
  deepslate: () => mottled(DEEPSLATE, 0.13, 8, 1),
  calcite: () => mottled(0xdfe0dc, 0.035),
  dripstone_block: () => mottled(0x876c5c, 0.08, 2, 4),
  netherrack: () => cobbles(0x6e2c2b, 5, 0x521e1f),
  end_stone: () => mottled(END_STONE, 0.05, 2, 2).speckle(0xc2c084, 0.08),
  ...each(
    '*',
    {
      cobblestone: STONE_GREY,
      cobbled_deepslate: DEEPSLATE,
      sandstone_bottom: SANDSTONES.sandstone,
      red_sandstone_bottom: SANDSTONES.red_sandstone,
    },
    (ink) => cobbles(ink),
  ),
  ...each('mossy_*', { 'cobblestone stone_bricks': MOSS }, (ink, paint, name) => patched(paint(name), ink, 0.44)),
  ...each('*_bricks', { stone: 0x7e7f80, end_stone: END_STONE, prismarine: 0x66ad9f }, (ink) =>
    masonry(ink, 16, 8, shade(ink, 0.72)),
  ),
  ...each(
    '*_bricks',
    {
      deepslate: DEEPSLATE,
      polished_blackstone: BLACKSTONE,
      tuff: TUFF,
      mud: 0x927052,
      resin: RESIN,
      nether: NETHER_BRICK,
      red_nether: 0x5c1114,
    },
    (ink) => masonry(ink),
  ),
  bricks: () => masonry(0x9c5442, 8, 4, 0xa5968b),
  quartz_bricks: () => masonry(QUARTZ, 16, 8, shade(QUARTZ, 0.86)),
  deepslate_tiles: () => masonry(0x3e3e42, 4, 4),
  ...each(
    'cracked_*',
    { 'stone_bricks deepslate_bricks deepslate_tiles nether_bricks polished_blackstone_bricks': 0 },
    (_, paint, name) => cracked(paint(name)),
  ),
  ...each(
    'chiseled_*',
    {
      ...SANDSTONES,
      stone_bricks: STONE_GREY,
      deepslate: DEEPSLATE,
      polished_blackstone: BLACKSTONE,
      nether_bricks: NETHER_BRICK,
      resin_bricks: RESIN,
      'tuff tuff_top tuff_bricks tuff_bricks_top': TUFF,
      'quartz_block quartz_block_top': QUARTZ,
    },
    chiseled,
  ),
  ...each('*', SANDSTONES, strata),
  ...each('*_top', SANDSTONES, (ink) => grainy(shade(ink, 1.02), 0.02)),
  ...each('cut_*', SANDSTONES, (ink) => mottled(ink, 0.02).bevel([0, 0, 16, 8], 0.06).bevel([0, 8, 16, 8], 0.06)),
  'quartz_block_side quartz_block_top': () => mottled(QUARTZ, 0.012).bevel(ALL, 0.035),
  quartz_block_bottom: () => mottled(QUARTZ, 0.012),
  ...each(
    '*',
    { quartz_pillar: QUARTZ, purpur_pillar: PURPUR, polished_basalt_side: 0x5d5c60, bone_block_side: 0xe4e0cb },
    fluted,
  ),
  ...each(
    '*_top',
    {
      quartz_pillar: QUARTZ,
      purpur_pillar: PURPUR,
      'basalt polished_basalt': 0x5d5c60,
      bone_block: 0xd8d4bc,
      ancient_debris: 0x67483f,
    },
    (ink) => rings(ink, shade(ink, 0.9)),
  ),
  basalt_side: () => streaked(0x4b4a4f, 0.16),
  purpur_block: () => quartered(PURPUR),
  prismarine: () => facets([0x62a096, 0x6fb0a0, 0x578c92, 0x78b5b0], 5),
  dark_prismarine: () => quartered(0x365e4f),
  obsidian: () => facets([0x14101f, 0x1b1429, 0x110d19, 0x2b1f40]),
  crying_obsidian: (_, paint) => patched(paint('obsidian'), 0x7a1fd6, 0.28, 2),
  dragon_egg: () => grainy(0x130c18, 0.15).speckle(0x421457, 0.1),
  amethyst_block: () => facets([0x8662bf, 0x9c77d3, 0x6f4ea8, 0xb992e6]),
  budding_amethyst: (_, paint) => cracked(paint('amethyst_block')),
  glowstone: () => facets([0xf9d98a, 0xc99a52, 0xffefb8, 0x9a6d38, 0xe8b862], 5),
  magma: () => cobbles(0x5e2418, 3, 0xf0761c),
  resin_block: () => facets([RESIN, 0xe8832b, 0xc4541a]),
  ancient_debris_side: () => mottled(0x62423a, 0.14, 8, 2),
  'lodestone_side lodestone_top': () => chiseled(0x8f9197),
  'reinforced_deepslate_side reinforced_deepslate_top reinforced_deepslate_bottom': () =>
    polished(DEEPSLATE).outline(inset(1), 0xb4b9a2).outline(inset(4), 0x22363b),
  ...each('*_ore', ORES, (ink, paint) => ore(paint('stone'), ink)),
  ...each('deepslate_*_ore', ORES, (ink, paint) => ore(paint('deepslate'), ink)),
  ...each('nether_*_ore', { gold: ORES.gold, quartz: QUARTZ }, (ink, paint) => ore(paint('netherrack'), ink)),
  gilded_blackstone: (_, paint) => ore(paint('blackstone'), 0xd99a2b),
  ...each('raw_*_block', { iron: 0xb08f72, copper: 0xa66a4b, gold: 0xe0ac2f }, (ink) => cobbles(ink, 4)),
  ...each(
    '*_block',
    { iron: 0xdcdddf, gold: 0xf5cf3d, diamond: 0x66e6dd, emerald: 0x30c75e, netherite: 0x433d40 },
    metal,
  ),
  ...each('*_block', { coal: 0x1a1a1c, lapis: 0x24489a, redstone: 0xb81b0c }, (ink) => polished(ink, 0.09)),
};

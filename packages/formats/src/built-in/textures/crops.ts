// What is farmed.
import { CLEAR, type Ink, mix, shade } from './ink.ts';
import { each, type Paint, type Painters, stages } from './painters.ts';
import { blades, clump, frond, LEAF, strand, TWIG } from './silhouettes.ts';
import { grainy, streaked } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned, upsideDown } from './tile.ts';

const [BAMBOO, CACTUS, PUMPKIN, MELON, MELON_RIB, STEM] = [0x6a9a28, 0x558a2c, 0xd27c1c, 0x7fa626, 0x4c7418, 0xb0b0b0];

/** A row of three plants, whose roots show when they are ripe. */
function rootCrop(root: Ink, growth: number): Tile {
  const [row, leaves, top] = [tile(), grainy(LEAF, 0.1), 13 - 7 * growth];
  for (const x of [2, 7, 12]) {
    row.line(x, 15, x - 1, top + 1, leaves).line(x + 1, 15, x + 2, top + 2, leaves);
    row.line(x, 15, x + 1, top, shade(LEAF, 1.25));
    if (growth === 1) row.stamp(x - 1, 13, '.00. 0001 .01.', [root, shade(root, 0.8)]);
  }
  return row;
}

function wheat(growth: number): Tile {
  const ink = mix(0x3f9a2a, 0xc7a83e, growth ** 3);
  const ear = growth > 0.6 ? '0 01 10 .1' : '';
  return blades(ink, 3 + 12 * growth, 1.5, (plant, x, y) =>
    plant.stamp(x, y, ear, [shade(ink, 1.15), shade(ink, 0.85)]),
  );
}

function netherWart(growth: number): Tile {
  return blades(0x6e1519, 4 + 7 * growth, 3, (plant, x, y) => plant.stamp(x - 1, y, '.0. 000 000', [0xa52429]));
}

function berryBush(growth: number): Tile {
  const bush = clump(tile(), 0x34603a, 8, 14 - 4 * growth, 4 + 4 * growth, 3 + 4 * growth);
  return bush.speckle(0xcf2a3a, 0.3 * growth - 0.15);
}

/** The stalk is in the top right corner. */
function cocoa(growth: number): Tile {
  const pod = streaked(mix(0x7f9a38, 0xa85a22, growth));
  return pod.fill([12, 0, 4, 4], CLEAR).line(12, 3, 15, 0, TWIG);
}

/** Pale, for the game tints it. */
function sugarCane(): Tile {
  const canes = tile();
  for (const x of [2, 7, 12]) {
    canes.fill([x, 0, 2, 16], 0xcfe0c0).fill([x + 1, 0, 1, 16], toned(0.86));
    canes.where((_, y) => (x + y) % 8 === 0, toned(0.75), [x, 0, 2, 16]);
  }
  return canes;
}

const ribbed = (ink: Ink, rib: Ink): Tile => streaked(ink, 0.04).where((x) => x % 4 === 1, streaked(rib, 0.05));
const carved = (ink: Ink, paint: Paint): Tile =>
  paint('pumpkin_side').stamp(3, 4, '.0......0. 000....000 000....000 . . 0..0000..0 0000000000 .00.00.00.', [ink]);

export const CROPS: Painters = {
  ...stages('wheat_stage*', 7, wheat),
  ...stages('carrots_stage*', 3, (growth) => rootCrop(0xee8a1c, growth)),
  ...stages('potatoes_stage*', 3, (growth) => rootCrop(0xcfa857, growth)),
  ...stages('beetroots_stage*', 3, (growth) => rootCrop(0x96242f, growth)),
  ...stages('nether_wart_stage*', 2, netherWart),
  ...stages('sweet_berry_bush_stage*', 3, berryBush),
  ...stages('cocoa_stage*', 2, cocoa),
  sugar_cane: sugarCane,
  'melon_stem pumpkin_stem': () => strand(STEM),
  'attached_melon_stem attached_pumpkin_stem': () =>
    tile().line(8, 15, 7, 8, STEM).line(7, 8, 3, 6, STEM).line(3, 6, 0, 8, STEM),
  melon_side: () => ribbed(MELON, MELON_RIB),
  melon_top: () => grainy(MELON).outline(inset(2), MELON_RIB).outline(inset(5), MELON_RIB),
  pumpkin_side: () => ribbed(PUMPKIN, 0xac5c12).bevel(ALL, 0.06),
  pumpkin_top: () =>
    grainy(PUMPKIN, 0.04).outline(inset(3), toned(0.84)).outline(ALL, toned(0.86)).fill(inset(7), 0x5c4a1c),
  ...each('*', { carved_pumpkin: 0x3a1c08, jack_o_lantern: 0xffe66e }, carved),
  cactus_side: () => tile().fill([1, 0, 14, 16], ribbed(CACTUS, 0x3f6e20)).speckle(0xdcd9a8, 0.04),
  'cactus_top cactus_bottom': () => tile().fill(inset(1), grainy(CACTUS)).outline(inset(4), toned(1.18)),
  bamboo_stalk: () => streaked(BAMBOO, 0.05).where((_, y) => y % 8 === 7, toned(1.3)),
  bamboo_stage0: () => frond(BAMBOO, 6, 2),
  ...each('bamboo_*', { singleleaf: 1, small_leaves: 3, large_leaves: 6 }, (reach) =>
    upsideDown(frond(0x4f8f24, 3, reach)),
  ),
};

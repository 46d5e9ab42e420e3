import { type Ink, mix, shade, WHITE } from './ink.ts';
import { each, type Painters, stages } from './painters.ts';
import { blades, clump, frond, LEAF, spike, strand } from './silhouettes.ts';
import { grainy } from './surfaces.ts';
import { type Tile, tile } from './tile.ts';

/** Blooms are five wide: 0 is the petal, 1 its shadow and 2 the heart. */
const BLOOMS = {
  disc: '.000. 00200 10001 .111.',
  cup: '0.0.0 00000 00201 .011.',
  ball: '.000. 00200 02020 10201 .111.',
  star: '0.0.0 .020. 00201 .1.1.',
  bells: '..00. ..10. 00... 10.00 ...10',
};
type Flower = readonly [bloom: keyof typeof BLOOMS, petal: Ink, heart: Ink, top: number, stem?: Ink];

const FLOWERS: Readonly<Record<string, Flower>> = {
  dandelion: ['disc', 0xfbdc3a, 0xf0a81e, 7],
  golden_dandelion: ['star', 0xf9c82e, 0xfff2a8, 7],
  poppy: ['disc', 0xdc2a26, 0x3a1412, 5],
  blue_orchid: ['star', 0x35b2f2, 0xa8e2fb, 4],
  allium: ['ball', 0xb46ee6, 0xdcb2f7, 2],
  azure_bluet: ['bells', 0xe8edf4, 0xf4dc6a, 6],
  red_tulip: ['cup', 0xd8301f, 0xee5a3c, 4],
  orange_tulip: ['cup', 0xf08a24, 0xf9b052, 4],
  white_tulip: ['cup', 0xf1f3f1, WHITE, 4],
  pink_tulip: ['cup', 0xefb4dc, 0xfadcf0, 4],
  oxeye_daisy: ['star', 0xf4f4f0, 0xf4c62c, 4],
  cornflower: ['star', 0x4f74e8, 0x2c3a9c, 4],
  lily_of_the_valley: ['bells', 0xf7f9f4, WHITE, 4],
  wither_rose: ['disc', 0x2b2522, 0x0e0c0b, 5, 0x2f3320],
  torchflower: ['cup', 0xf2802a, 0xfde04c, 3, 0x3f7a5a],
  'open_eyeblossom open_eyeblossom_emissive': ['disc', 0xb9b0b8, 0xf58a1f, 4, 0x5f665c],
  closed_eyeblossom: ['cup', 0x77707a, 0x5c5560, 4, 0x5f665c],
};

function flower([bloom, petal, heart, top, stem = LEAF]: Flower): Tile {
  const plant = tile()
    .line(7, 15, 7, top + 2, shade(stem, 0.85))
    .stamp(4, 11, '.....00 00..00. .00.0.. ..0....', [stem]);
  return plant.stamp(5, top, BLOOMS[bloom], [petal, shade(petal, 0.78), heart]);
}

/** Dots a plant with small blooms. */
function inBloom(plant: Tile, petal: Ink, spots: readonly number[][]): Tile {
  for (const [x, y] of spots) plant.stamp(x, y, '.0. 021 .1.', [petal, shade(petal, 0.8), mix(petal, WHITE, 0.45)]);
  return plant;
}

const SHRUBS = { rose_bush: 0xd42a26, lilac: 0xc994d2, peony: 0xe9b8ee };
const STREWN = [
  [1, 1],
  [4, 4],
  [9, 2],
  [12, 4],
  [2, 9],
  [4, 12],
  [9, 9],
  [12, 12],
];

function toadstool(cap: Ink, spots: Ink, stem = 0xd9ccb2): Tile {
  return tile()
    .fill([7, 11, 2, 5], grainy(stem))
    .stamp(4, 8, '..0000.. .020020. 00000200 11111111', [cap, shade(cap, 0.75), spots]);
}

const pitcher = (growth: number): Tile => blades(0x3f8a6a, 6 + 10 * growth, 2);

export const FLOWERING: Painters = {
  ...each('*', FLOWERS, flower),
  ...stages('torchflower_crop_stage*', 1, (growth) => frond(0x3f7a5a, 11 - 4 * growth, 3)),
  ...each('*_bottom', SHRUBS, (petal) =>
    inBloom(clump(frond(LEAF, 0, 4), 0x3f7429, 8, 5, 7, 7), petal, [
      [2, 3],
      [10, 1],
      [8, 7],
    ]),
  ),
  ...each('*_top', SHRUBS, (petal) =>
    inBloom(clump(tile(), 0x3f7429, 8, 13, 6.5, 8), petal, [
      [6, 3],
      [3, 7],
      [10, 6],
      [7, 9],
      [2, 12],
      [11, 11],
    ]),
  ),
  sunflower_bottom: () => strand(LEAF),
  sunflower_top: () => strand(LEAF, 7),
  sunflower_front: () => tile().oval(8, 8, 5, 5, grainy(0xf9d22e)).oval(8, 8, 2.4, 2.4, grainy(0x8a5418, 0.1)),
  sunflower_back: () => tile().oval(8, 8, 5, 5, grainy(0xe0b828)).oval(8, 8, 3.6, 3.6, grainy(LEAF)),
  pink_petals: () => inBloom(tile(), 0xf4a9d0, STREWN),
  wildflowers: () => inBloom(tile(), 0xf6dc62, STREWN),
  leaf_litter: () => inBloom(tile(), 0xa0a0a0, [...STREWN, [0, 5], [13, 0], [12, 8]]),
  'pink_petals_stem wildflowers_stem': () => tile().fill([0, 4, 1, 3], 0x9c9c9c),
  cactus_flower: () =>
    tile().stamp(4, 11, '0..00..0 00.00.00 .002200. .100001. ..1111..', [0xf07fa6, 0xc9567f, 0xfbe08a]),
  spore_blossom: () => tile().oval(8, 10, 5, 6.5, grainy(0xe86fb0)).oval(8, 15, 2, 3, 0xf4c65a),
  spore_blossom_base: () => clump(tile(), 0x68862f, 8, 8, 7, 7),
  brown_mushroom: () => toadstool(0xa67c5a, 0xb89070),
  red_mushroom: () => toadstool(0xd6302c, 0xf4e8e0),
  crimson_fungus: () => toadstool(0x9c2420, 0xf59a3c, 0x7a4a42),
  warped_fungus: () => toadstool(0x17947f, 0xf5862c, 0x6a4a5a),
  pitcher_crop_side: () => grainy(0xb9854e, 0.07),
  'pitcher_crop_top pitcher_crop_bottom': () => grainy(0xc4a05e).oval(8, 8, 2, 2, 0x3f8a6a),
  ...stages('pitcher_crop_bottom_stage_*', 4, pitcher),
  pitcher_crop_top_stage_3: () => pitcher(0),
  pitcher_crop_top_stage_4: () =>
    pitcher(0.3)
      .fill([0, 0, 16, 16], spike(grainy(0x7f86d6), 1.5, 3.5, 4))
      .fill([4, 4, 8, 1], 0xb07ad0),
};

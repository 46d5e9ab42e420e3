// Grasses, crops, saplings, creepers, and what grows in water and in caves.
import { CLEAR, type Ink, mix, shade, WHITE } from './ink.ts';
import { each, type Paint, type Painters, stages } from './painters.ts';
import { blades, branches, clump, frond, GREY_LEAF, LEAF, spike, strand } from './silhouettes.ts';
import { cobbles, grainy, mottled, patched, streaked } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned, upsideDown } from './tile.ts';
import { foliage } from './wood.ts';

const [TWIG, BAMBOO, CACTUS, PUMPKIN, DRIPLEAF] = [0x6f5030, 0x6a9a28, 0x558a2c, 0xd27c1c, 0x6f9a34];
const SAPLINGS = {
  oak: 0x4f8f2c,
  spruce: 0x35573a,
  birch: 0x7fa850,
  jungle: 0x3a7a1c,
  acacia: 0x7f8f22,
  dark_oak: 0x36702a,
  cherry: 0xeaa6c6,
  pale_oak: 0x7d857a,
};
const CORALS = { tube: 0x3459d2, brain: 0xd05c9f, bubble: 0xa51fa3, fire: 0xb52a33, horn: 0xd9c743 };
const ANY_CORAL = {
  ...CORALS,
  [Object.keys(CORALS)
    .map((kind) => `dead_${kind}`)
    .join(' ')]: 0x847c78,
};
/** The half-widths of a piece of dripstone at its two ends, and where it starts. */
const DRIPSTONE = {
  base: [6, 5, 0],
  middle: [4.5, 4.5, 0],
  frustum: [4.5, 2.5, 0],
  tip: [2.5, 0.5, 5],
  tip_merge: [2.5, 0.5, 0],
};

function rootCrop(root: Ink, growth: number): Tile {
  return blades(LEAF, 3 + 7 * growth, 2, (plant, x, y) => {
    plant.stamp(x - 1, y, '0.0 .0.', [shade(LEAF, 1.2)]);
    if (growth === 1 && x % 2) plant.fill([x, 14, 2, 2], root);
  });
}

function wheat(growth: number): Tile {
  const ink = mix(0x3f9a2a, 0xc7a83e, growth ** 3);
  return blades(
    ink,
    3 + 12 * growth,
    1.5,
    (plant, x, y) => growth > 0.6 && plant.stamp(x, y, '0 01 10 .1', [shade(ink, 1.15), shade(ink, 0.85)]),
  );
}

function crystals(top: number): Tile {
  const amethyst = streaked(0xb48ae8, 0.08);
  const flank = spike(amethyst, 1.5, 0.5, 8 + top / 2);
  return tile((x, y) => flank.at((x + 4) % 16, y))
    .fill(
      ALL,
      tile((x, y) => flank.at((x + 12) % 16, y)),
    )
    .fill(ALL, spike(amethyst, 2.5, 0.5, top));
}

const dripstone = ([base, tip, top]: number[], paint: Paint): Tile => spike(paint('dripstone_block'), base, tip, top);
const ribbed = (ink: Ink, rib: Ink): Tile => streaked(ink, 0.04).where((x) => x % 4 === 1, streaked(rib, 0.05));
const carved = (ink: Ink, paint: Paint): Tile =>
  paint('pumpkin_side').stamp(3, 4, '.0......0. 000....000 000....000 . . 0..0000..0 0000000000 .00.00.00.', [ink]);

export const GREENERY: Painters = {
  'short_grass grass': () => blades(GREY_LEAF, 12),
  tall_grass_bottom: () => blades(GREY_LEAF, 30),
  tall_grass_top: () => blades(shade(GREY_LEAF, 1.15), 12, 2),
  'fern large_fern_top': () => frond(GREY_LEAF, 2, 6),
  large_fern_bottom: () => frond(GREY_LEAF, -14, 6),
  bush: () => clump(tile(), GREY_LEAF, 8, 12, 7.5, 7),
  'firefly_bush firefly_bush_emissive': () => clump(branches(TWIG), 0x5f6a2c, 8, 9, 7, 6).speckle(0xf7f0a0, 0.04),
  ...each('*_dry_grass', { short: 9, tall: 15 }, (height) => blades(0xc2a56a, height)),
  dead_bush: () => branches(0x86602e),
  sugar_cane: () =>
    tile().where(
      (x) => x % 5 >= 2 && x % 5 <= 3,
      (x, y) => shade(0xcfe0c0, (y + x - (x % 5)) % 6 === 0 ? 0.7 : x % 5 === 2 ? 1 : 0.86),
    ),
  ...each('*_sapling', SAPLINGS, (ink) =>
    clump(clump(tile().fill([7, 8, 2, 8], grainy(TWIG)), shade(ink, 0.88), 8, 9, 6, 2.6), ink, 8, 5, 4, 4),
  ),
  'mangrove_propagule mangrove_propagule_hanging': () =>
    clump(tile().fill([7, 5, 2, 11], grainy(0x7fa84a)), LEAF, 8, 4, 4, 2.5),
  'azalea_plant potted_azalea_bush_plant potted_flowering_azalea_bush_plant': () => branches(TWIG),
  ...stages('wheat_stage*', 7, wheat),
  ...stages('carrots_stage*', 3, (growth) => rootCrop(0xee8a1c, growth)),
  ...stages('potatoes_stage*', 3, (growth) => rootCrop(0xcfa857, growth)),
  ...stages('beetroots_stage*', 3, (growth) => rootCrop(0x96242f, growth)),
  ...stages('nether_wart_stage*', 2, (growth) =>
    blades(0x6e1519, 4 + 7 * growth, 3, (plant, x, y) => plant.stamp(x - 1, y, '.0. 000 000', [0xa52429])),
  ),
  ...stages('sweet_berry_bush_stage*', 3, (growth) =>
    clump(tile(), 0x34603a, 8, 14 - 4 * growth, 4 + 4 * growth, 3 + 4 * growth).speckle(0xcf2a3a, 0.3 * growth - 0.15),
  ),
  'melon_stem pumpkin_stem': () => strand(0xb0b0b0),
  'attached_melon_stem attached_pumpkin_stem': () =>
    tile().line(8, 15, 7, 8, 0xa0a0a0).line(7, 8, 3, 6, 0xb0b0b0).line(3, 6, 0, 8, 0xb0b0b0),
  ...stages('cocoa_stage*', 2, (growth) =>
    streaked(mix(0x7f9a38, 0xa85a22, growth))
      .fill([12, 0, 4, 4], CLEAR)
      .line(12, 3, 15, 0, TWIG),
  ),
  melon_side: () => ribbed(0x7fa626, 0x4c7418),
  melon_top: () => grainy(0x7fa626).outline(inset(2), 0x4c7418).outline(inset(5), 0x4c7418),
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
  vine: () => foliage(0x888888, 0.35).where((x, y) => (x + (y >> 2)) % 5 === 0, CLEAR),
  lily_pad: () => tile().oval(8, 8, 7.4, 7.4, mottled(0x909090)).stamp(7, 8, '.0 .0 00 00 000 000 0000 0000', [CLEAR]),
  ...each('*', { glow_lichen: 0x86a897, resin_clump: 0xe07422, pale_moss_carpet_side_tall: 0x6d7369 }, (ink) =>
    patched(tile(), ink, 0.44, 2),
  ),
  pale_moss_carpet_side_small: () => blades(0x6d7369, 8),
  frogspawn: () => patched(tile(), 0x8a8078, 0.5).speckle(0x2a2420, 0.25),
  cobweb: () =>
    tile().where(
      (x, y) => x === y || x + y === 15 || x === 7 || y === 7 || [4, 8].includes(Math.abs(x - 7.5) + Math.abs(y - 7.5)),
      0xe4e7e9,
    ),
  seagrass: () => blades(0x3a8a22, 13, 3),
  tall_seagrass_bottom: () => blades(0x34801f, 32, 3),
  tall_seagrass_top: () => blades(0x3f9426, 13, 3),
  ...each('*', { kelp: 0x5a8a2a, twisting_vines: 0x17a08a }, (ink) => strand(ink, 4)),
  ...each('*', { weeping_vines: 0x8f1a16, cave_vines: 0x5f7a2c, pale_hanging_moss_tip: 0x7d857a }, (ink) =>
    upsideDown(strand(ink, 4)),
  ),
  ...each(
    '*',
    {
      kelp_plant: 0x5a8a2a,
      twisting_vines_plant: 0x17a08a,
      weeping_vines_plant: 0x8f1a16,
      cave_vines_plant: 0x5f7a2c,
      pale_hanging_moss: 0x7d857a,
      'big_dripleaf_stem small_dripleaf_stem_bottom': DRIPLEAF,
    },
    (ink) => strand(ink),
  ),
  ...each('*_lit', { 'cave_vines cave_vines_plant': 0xf9a834 }, (ink, paint, name) =>
    paint(name)
      .oval(5, 5, 1.6, 1.6, ink)
      .oval(11, 9, 1.6, 1.6, mix(ink, WHITE, 0.3)),
  ),
  ...each('*_roots *_roots_pot', { crimson: 0x9c1a2c, warped: 0x17a08a }, (ink) => blades(ink, 13, 2.5)),
  nether_sprouts: () => blades(0x17a08a, 5),
  hanging_roots: () => upsideDown(blades(0xa87a5c, 12, 2)),
  big_dripleaf_top: () => tile().oval(8, 8, 9, 9, mottled(DRIPLEAF, 0.05)).fill([7, 2, 2, 14], toned(0.8)),
  small_dripleaf_top: () => tile().oval(4, 4, 4.4, 4.4, mottled(DRIPLEAF)),
  'big_dripleaf_side big_dripleaf_tip small_dripleaf_side': () => tile().fill([0, 0, 16, 1], DRIPLEAF),
  small_dripleaf_stem_top: () => branches(DRIPLEAF),
  sea_pickle: () => grainy(0x66742c, 0.08).fill([9, 2, 2, 2], 0xd2f5c8),
  ...each('*_coral_block', ANY_CORAL, (ink) => cobbles(ink, 5, shade(ink, 0.78))),
  ...each('*_coral', ANY_CORAL, (ink) => clump(clump(branches(ink), ink, 4, 6, 2.4, 3), ink, 11, 5, 2.6, 3)),
  ...each('*_coral_fan', ANY_CORAL, (ink) => clump(tile(), ink, 8, 14, 7.5, 7.5)),
  ...each(
    '*',
    {
      'amethyst_cluster calibrated_sculk_sensor_amethyst': 2,
      large_amethyst_bud: 6,
      medium_amethyst_bud: 10,
      small_amethyst_bud: 12,
    },
    crystals,
  ),
  ...each('pointed_dripstone_up_*', DRIPSTONE, dripstone),
  ...each('pointed_dripstone_down_*', DRIPSTONE, (shape, paint) => upsideDown(dripstone(shape, paint))),
};

// What grows wild: on land, in caves and under water.
import { CLEAR, type Ink, shade } from './ink.ts';
import { each, type Painters, reworked } from './painters.ts';
import { blades, branches, clump, frond, GREY_LEAF, LEAF, strand, TWIG } from './silhouettes.ts';
import { cobbles, grainy, mottled, patched } from './surfaces.ts';
import { type Tile, tile, toned, upsideDown } from './tile.ts';
import { foliage } from './wood.ts';

const [DRIPLEAF, PALE_MOSS, WARPED, BERRY] = [0x6f9a34, 0x7d857a, 0x17a08a, 0xf9b444];
const SAPLINGS = {
  oak: 0x4f8f2c,
  spruce: 0x35573a,
  birch: 0x7fa850,
  jungle: 0x3a7a1c,
  acacia: 0x7f8f22,
  dark_oak: 0x36702a,
  cherry: 0xeaa6c6,
  pale_oak: PALE_MOSS,
};
const CORALS = {
  tube: 0x3459d2,
  brain: 0xd05c9f,
  bubble: 0xa51fa3,
  fire: 0xb52a33,
  horn: 0xd9c743,
  'dead_tube dead_brain dead_bubble dead_fire dead_horn': 0x847c78,
};
const RISING = { kelp: 0x5a8a2a, twisting_vines: WARPED };
const HANGING = { weeping_vines: 0x8f1a16, cave_vines: 0x5f7a2c };
const CRUSTS = { glow_lichen: 0x86a897, resin_clump: 0xe07422, pale_moss_carpet_side_tall: PALE_MOSS };

const stick = (ink: Ink, top: number): Tile => tile().fill([7, top, 2, 16 - top], grainy(ink));

function sapling(ink: Ink): Tile {
  return clump(clump(stick(TWIG, 8), shade(ink, 0.88), 8, 9, 6, 2.6), ink, 8, 5, 4, 4);
}

function cobweb(): Tile {
  const isSpoke = (x: number, y: number): boolean => x === y || x + y === 15 || x === 7 || y === 7;
  const isRing = (x: number, y: number): boolean => [5, 9].includes(Math.abs(x - 7.5) + Math.abs(y - 7.5));
  return tile().where(isRing, 0xc9ccd0).where(isSpoke, 0xe4e7e9);
}

export const GREENERY: Painters = {
  short_grass: () => blades(GREY_LEAF, 12),
  tall_grass_bottom: () => blades(GREY_LEAF, 30),
  tall_grass_top: () => blades(shade(GREY_LEAF, 1.15), 12, 2),
  'fern large_fern_top': () => frond(GREY_LEAF, 2, 6),
  large_fern_bottom: () => frond(GREY_LEAF, -14, 6),
  ...each('*_dry_grass', { short: 9, tall: 15 }, (height) => blades(0xc2a56a, height)),
  bush: () => clump(tile(), GREY_LEAF, 8, 12, 7.5, 7),
  'firefly_bush firefly_bush_emissive': () => clump(branches(TWIG), 0x5f6a2c, 8, 9, 7, 6).speckle(0xf7f0a0, 0.04),
  dead_bush: () => branches(0x86602e),
  ...each('*_sapling', SAPLINGS, sapling),
  'mangrove_propagule mangrove_propagule_hanging': () => clump(stick(0x7fa84a, 5), LEAF, 8, 4, 4, 2.5),
  'azalea_plant potted_azalea_bush_plant potted_flowering_azalea_bush_plant': () => branches(TWIG),
  vine: () => foliage(0x888888, 0.35).where((x, y) => (x + (y >> 2)) % 5 === 0, CLEAR),

  cobweb,
  ...each('*', CRUSTS, (ink) => patched(tile(), ink, 0.44, 2)),
  ...each('*', RISING, (ink) => strand(ink, 4)),
  ...each('*', { ...HANGING, pale_hanging_moss_tip: PALE_MOSS }, (ink) => upsideDown(strand(ink, 4))),
  ...each('*_plant', { ...RISING, ...HANGING }, (ink) => strand(ink)),
  ...reworked('*_lit', 'cave_vines cave_vines_plant', (vine) =>
    vine.oval(5, 5, 1.6, 1.6, BERRY).oval(11, 9, 1.6, 1.6, BERRY),
  ),
  pale_hanging_moss: () => strand(PALE_MOSS),
  pale_moss_carpet_side_small: () => blades(PALE_MOSS, 8),
  hanging_roots: () => upsideDown(blades(0xa87a5c, 12, 2)),
  ...each('*_roots *_roots_pot', { crimson: 0x9c1a2c, warped: WARPED }, (ink) => blades(ink, 13, 2.5)),
  nether_sprouts: () => blades(WARPED, 5),
  big_dripleaf_top: () => tile().oval(8, 8, 9, 9, mottled(DRIPLEAF, 0.05)).fill([7, 2, 2, 14], toned(0.8)),
  small_dripleaf_top: () => tile().oval(4, 4, 4.4, 4.4, mottled(DRIPLEAF)),
  'big_dripleaf_side big_dripleaf_tip small_dripleaf_side': () => tile().fill([0, 0, 16, 1], DRIPLEAF),
  'big_dripleaf_stem small_dripleaf_stem_bottom': () => strand(DRIPLEAF),
  small_dripleaf_stem_top: () => branches(DRIPLEAF),

  lily_pad: () => tile().oval(8, 8, 7.4, 7.4, mottled(0x909090)).stamp(7, 8, '.0 .0 00 00 000 000 0000 0000', [CLEAR]),
  frogspawn: () => patched(tile(), 0x8a8078, 0.5).speckle(0x2a2420, 0.25),
  seagrass: () => blades(0x3a8a22, 13, 3),
  tall_seagrass_bottom: () => blades(0x34801f, 32, 3),
  tall_seagrass_top: () => blades(0x3f9426, 13, 3),
  sea_pickle: () => grainy(0x66742c, 0.08).fill([9, 2, 2, 2], 0xd2f5c8),
  ...each('*_coral_block', CORALS, (ink) => cobbles(ink, 5, shade(ink, 0.78))),
  ...each('*_coral', CORALS, (ink) => clump(clump(branches(ink), ink, 4, 6, 2.4, 3), ink, 11, 5, 2.6, 3)),
  ...each('*_coral_fan', CORALS, (ink) => clump(tile(), ink, 8, 14, 7.5, 7.5)),
};

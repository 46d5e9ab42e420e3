// Trees, and what is made of them.
import { CLEAR, type Ink, shade } from './ink.ts';
import { cells, noise } from './noise.ts';
import { each, type Painters } from './painters.ts';
import { fringed, grainy, patched, planks, recess, rings, streaked } from './surfaces.ts';
import { ALL, type Area, type Tile, tile, toned, transposed } from './tile.ts';

/** What is cut through a door or a trapdoor. */
type Opening = 'panes' | 'slots' | 'none';

interface Wood {
  readonly plank: Ink;
  readonly bark: Ink;
  readonly opening: Opening;
}

export const OAK: Ink = 0xaa8753;

const TREES: Readonly<Record<string, Wood>> = {
  oak: { plank: OAK, bark: 0x6c5433, opening: 'panes' },
  spruce: { plank: 0x775733, bark: 0x3f2a15, opening: 'none' },
  birch: { plank: 0xc8b67b, bark: 0xdcdad3, opening: 'none' },
  jungle: { plank: 0xa67754, bark: 0x58451d, opening: 'panes' },
  acacia: { plank: 0xad5e34, bark: 0x686158, opening: 'slots' },
  dark_oak: { plank: 0x482e16, bark: 0x3b2d1a, opening: 'none' },
  mangrove: { plank: 0x793732, bark: 0x54422a, opening: 'none' },
  cherry: { plank: 0xe3b4ad, bark: 0x3a222d, opening: 'panes' },
  pale_oak: { plank: 0xe5dad6, bark: 0x594f4c, opening: 'none' },
};
const FUNGI: Readonly<Record<string, Wood>> = {
  crimson: { plank: 0x6b3449, bark: 0x5e1c22, opening: 'slots' },
  warped: { plank: 0x2d6c67, bark: 0x393c50, opening: 'slots' },
};
const BAMBOO: Wood = { plank: 0xc6b253, bark: 0x7f9139, opening: 'slots' };
const WOODS = { ...TREES, ...FUNGI, bamboo: BAMBOO };

/** Clumps of leaves with gaps between them. */
export function foliage(ink: Ink, gaps = 0.3): Tile {
  const cellAt = cells(ink, 5);
  return tile((x, y) => {
    const { depth, value, rise } = cellAt(x, y);
    if (noise(x, y, ink) < (depth < 0.7 ? 1.6 * gaps : 0.2 * gaps)) return CLEAR;
    return shade(ink, (depth < 0.7 ? 0.74 : 0.9 + 0.25 * value) + 0.07 * Math.round(rise));
  });
}

/** Four panels in a frame. */
export function joinery(surface: Tile, opening: Opening, top = 3): Tile {
  const panels: Area[] =
    opening === 'slots'
      ? [3, 7, 11].map((x) => [x, top, 2, 10])
      : [3, 9].flatMap((x) => [top, top + 6].map((y): Area => [x, y, 4, 4]));
  for (const panel of panels) opening === 'none' ? recess(surface, panel) : surface.fill(panel, CLEAR);
  return surface;
}

/** The half of a door, with its hinges on the left. */
export function door(surface: Tile, opening: Opening, half: string): Tile {
  const isTop = half === 'top';
  const iron = 0x55565c;
  joinery(surface.bevel([0, isTop ? 0 : -1, 16, 17], 0.12), isTop ? opening : 'none', isTop ? 3 : 2);
  return isTop ? surface.fill([0, 4, 1, 2], iron).fill([13, 14, 2, 1], iron) : surface.fill([0, 10, 1, 2], iron);
}

function bark({ bark: ink }: Wood, _: unknown, name: string): Tile {
  if (name !== 'birch') return streaked(ink, 0.14);
  const surface = streaked(ink, 0.025);
  for (const [x, y, width] of [
    [1, 2, 4],
    [10, 4, 3],
    [5, 8, 3],
    [13, 10, 3],
    [2, 13, 2],
    [8, 14, 4],
  ])
    surface.fill([x, y, width, 1], grainy(0x45413a, 0.2));
  return surface;
}

function roots(): Tile {
  const cellAt = cells(1, 3);
  return tile((x, y) => (cellAt(x, y).depth < 1.6 ? 0x54422a : CLEAR)).grain(0.15);
}

const canes = (ink: Ink): Tile => transposed(planks(ink));

export const WOOD: Painters = {
  ...each('*_planks', WOODS, ({ plank }) => planks(plank)),
  ...each('*_log', TREES, bark),
  ...each('*_stem', FUNGI, ({ bark: ink, plank }) => streaked(ink, 0.14).speckle(shade(plank, 1.5), 0.1)),
  ...each('*_log_top', TREES, (wood) => rings(wood.plank, wood.bark)),
  ...each('*_stem_top', FUNGI, (wood) => rings(wood.plank, wood.bark)),
  ...each('stripped_*_log', TREES, ({ plank }) => streaked(shade(plank, 1.03), 0.045)),
  ...each('stripped_*_stem', FUNGI, ({ plank }) => streaked(shade(plank, 1.25), 0.045)),
  ...each('stripped_*_log_top', TREES, ({ plank }) => rings(plank, shade(plank, 0.9))),
  ...each('stripped_*_stem_top', FUNGI, ({ plank }) => rings(plank, shade(plank, 1.2))),
  ...each('*bamboo_block', { '': BAMBOO.bark, stripped_: BAMBOO.plank }, canes),
  ...each('*bamboo_block_top', { '': BAMBOO.bark, stripped_: BAMBOO.plank }, (ink) => rings(BAMBOO.plank, ink)),
  bamboo_mosaic: () => planks(BAMBOO.plank).where((x, y) => x < 8 === y < 8, canes(BAMBOO.plank)),
  'bamboo_fence bamboo_fence_gate bamboo_fence_particle bamboo_fence_gate_particle': () => canes(BAMBOO.plank),
  ...each('*_shelf', WOODS, ({ plank }) => planks(plank)),
  ...each('*_door_top', WOODS, ({ plank, opening }) => door(streaked(plank, 0.04), opening, 'top')),
  ...each('*_door_bottom', WOODS, ({ plank, opening }) => door(streaked(plank, 0.04), opening, 'bottom')),
  ...each('*_trapdoor', WOODS, ({ plank, opening }) => joinery(streaked(plank, 0.04).bevel(ALL), opening)),
  ...each(
    '*_leaves',
    {
      oak: 0x989898,
      spruce: 0x8e8e8e,
      birch: 0x949494,
      jungle: 0xa4a4a4,
      acacia: 0x9c9c9c,
      dark_oak: 0x8a8a8a,
      mangrove: 0x909090,
      cherry: 0xeab0c8,
      pale_oak: 0x7d857a,
      azalea: 0x62802f,
    },
    (ink) => foliage(ink),
  ),
  flowering_azalea_leaves: (_, paint) => paint('azalea_leaves').speckle(0xd07be3, 0.12),
  'azalea_top potted_azalea_bush_top': () => foliage(0x68862f, 0),
  'azalea_side potted_azalea_bush_side': (_, paint) => fringed(tile(), paint('azalea_top'), 10),
  ...each('flowering_azalea_* potted_flowering_azalea_bush_*', { 'top side': 0xd07be3 }, (ink, paint, face) =>
    paint(`azalea_${face}`).speckle(ink, 0.14),
  ),
  'mangrove_roots_side mangrove_roots_top': roots,
  'muddy_mangrove_roots_side muddy_mangrove_roots_top': (_, paint) =>
    paint('mud').fill(ALL, paint('mangrove_roots_side')),
  ...each('creaking_heart* creaking_heart_top*', { '': 0x3b3330, _dormant: 0x6b4526, _awake: 0xf08a24 }, (ink, paint) =>
    paint('pale_oak_log').oval(8, 8, 3, 4, grainy(ink, 0.1)),
  ),
  ladder: () =>
    tile()
      .where((x) => [2, 3, 12, 13].includes(x), streaked(shade(OAK, 0.8)))
      .where((_, y) => y % 4 === 1, grainy(OAK), [1, 0, 14, 16])
      .where((_, y) => y % 4 === 2, shade(OAK, 0.7), [1, 0, 14, 16]),
  'scaffolding_side scaffolding_bottom': () => grainy(0xd2b85c).bevel(ALL).fill([2, 2, 12, 12], CLEAR),
  scaffolding_top: (_, paint) =>
    paint('scaffolding_side').where((x, y) => x % 3 !== 0 || y % 3 !== 0, grainy(0xb0824a), [2, 2, 12, 12]),
  brown_mushroom_block: () => grainy(0x977050, 0.025),
  red_mushroom_block: () =>
    grainy(0xc62e2b, 0.025).oval(4, 4, 2, 2, 0xeee2d8).oval(12, 7, 2, 2, 0xeee2d8).oval(6, 12, 1.6, 1.6, 0xeee2d8),
  mushroom_stem: () => streaked(0xcdc6b9, 0.035),
  mushroom_block_inside: () => grainy(0xcaa977, 0.03),
  shroomlight: () => patched(grainy(0xf19645), 0xffd489, 0.42, 2).bevel(ALL, 0.05),
  chorus_plant: () => patched(grainy(0x5d395d), 0x8a648a, 0.35, 2),
  ...each('chorus_flower*', { '': 0xd8c4d8, _dead: 0x6c4c68 }, (ink) =>
    grainy(0x734d73).oval(8, 8, 6, 6, grainy(ink)).oval(8, 8, 2, 2, toned(0.8)),
  ),
};

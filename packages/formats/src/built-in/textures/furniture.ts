// Blocks that are worked at, or that hold things.
import { CLEAR, type Ink, pick, shade } from './ink.ts';
import { noise } from './noise.ts';
import { each, type Paint, type Painters, stages } from './painters.ts';
import { cobbles, fringed, grainy, mottled, planks, polished, recess, streaked } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned, transposed } from './tile.ts';
import { OAK } from './wood.ts';

const [SOOT, STEEL, DARK_WOOD, PAPER, BARREL] = [0x1d1a19, 0xb4b6b8, 0x472f1a, 0xe6dcc2, 0x80603a];
const SPINES = [0x9c2f2a, 0x2f5490, 0x4a7a30, 0xc29a34, 0x6e3a78, 0x2f7f80, 0x8a5a34];

const boxed = (ink: Ink, frame = DARK_WOOD): Tile => planks(ink).outline(ALL, grainy(frame));
const staves = (ink: Ink): Tile => transposed(planks(ink));
const banded = (surface: Tile, ink: Ink): Tile => surface.where((_, y) => [3, 4, 11, 12].includes(y), grainy(ink));
const tools = (surface: Tile): Tile =>
  surface.stamp(3, 6, '000....1. .1....000 .1....000 .1....00. .1....0..', [STEEL, DARK_WOOD]);

function shelves(isFilled: boolean): Tile {
  const surface = planks(OAK);
  for (const top of [1, 9]) {
    surface.fill([1, top, 14, 6], (x, y) => {
      const book = (x + 1) >> 1;
      if (!isFilled || y < top + 2.4 * noise(book, top, 1)) return shade(DARK_WOOD, 0.7);
      return shade(SPINES[(3 * book + top) % SPINES.length], (x % 2 ? 1 : 0.8) * (y === top + 3 ? 1.35 : 1));
    });
  }
  return surface;
}

function oven(body: Tile, isLit: boolean): Tile {
  recess(body, [4, 3, 8, 3], SOOT).fill([3, 10, 10, 5], SOOT).fill([4, 9, 8, 1], SOOT);
  const flames = (x: number, y: number): Ink =>
    pick([SOOT, 0xd9480f, 0xf79a1e, 0xffdf6b], (y - 10) / 6 + 0.4 * noise(x, y, 1));
  return isLit ? body.fill([4, 10, 8, 5], flames) : body;
}

const OVENS = { 'furnace blast_furnace smoker': 0 };
const hive = (paint: Paint, name: string): Tile => recess(paint(`${name}_side`), [5, 7, 6, 3], SOOT);

export const FURNITURE: Painters = {
  furnace_top: () => cobbles(0x737475, 4, 0x5e5f60).outline(ALL, toned(0.75)),
  furnace_side: (_, paint) => paint('furnace_top').fill([1, 9, 14, 6], mottled(0x9a9b9c, 0.03)),
  blast_furnace_top: () => polished(0x58585b, 0.06),
  blast_furnace_side: (_, paint) => paint('blast_furnace_top').fill([0, 7, 16, 2], grainy(0x9a9b9c)),
  'smoker_top smoker_bottom': (_, paint) => recess(paint('furnace_top'), inset(5), SOOT),
  smoker_side: (_, paint) => paint('furnace_top').where((x, y) => x < 3 || x > 12 || y < 2, streaked(0x5c472c)),
  ...each('*_front', OVENS, (_, paint, name) => oven(paint(`${name}_side`), false)),
  ...each('*_front_on', OVENS, (_, paint, name) => oven(paint(`${name}_side`), true)),
  crafting_table_top: () =>
    boxed(OAK)
      .fill(inset(3), grainy(0xb0703c))
      .where((x, y) => x % 3 === 0 || y % 3 === 0, DARK_WOOD, inset(3)),
  'crafting_table_side crafting_table_front': () => tools(boxed(OAK).fill([1, 1, 14, 3], grainy(0x8a552c))),
  'fletching_table_side fletching_table_front fletching_table_top': () =>
    boxed(0xc8b67b, 0x8f7f52).line(4, 11, 11, 4, DARK_WOOD).stamp(9, 4, '000 ..0 ..0', [0x555555]),
  'smithing_table_top smithing_table_bottom': () => polished(0x3a3c49),
  'smithing_table_side smithing_table_front': () => tools(boxed(0x53291f).fill([0, 0, 16, 4], grainy(0x3a3c49))),
  'cartography_table_side1 cartography_table_side2 cartography_table_side3': () =>
    boxed(0x54391f).fill([4, 0, 6, 7], grainy(PAPER, 0.02)),
  cartography_table_top: () =>
    boxed(0x54391f).fill(inset(2), PAPER).fill(inset(3), mottled(0x7fa8c9)).oval(7, 7, 3, 2.4, 0x7fa055),
  'loom_side loom_bottom': () => boxed(0xb08e5e, 0x7a5c38),
  'loom_front loom_top': (_, paint) =>
    recess(paint('loom_side'), inset(2), DARK_WOOD).where((x) => x % 2 === 0, PAPER, inset(3)),
  bookshelf: () => shelves(true),
  ...each('chiseled_bookshelf_*', { occupied: true, empty: false }, shelves),
  'chiseled_bookshelf_side chiseled_bookshelf_top lectern_top lectern_sides lectern_base': () =>
    boxed(OAK, shade(OAK, 0.8)),
  lectern_front: () => staves(OAK),
  'built_in/book': () =>
    tile(PAPER)
      .where((x, y) => y % 2 === 0 && x % 6 !== 1 && x % 6 !== 2, 0xa39a86, [3, 5, 10, 7])
      .fill([8, 0, 1, 16], toned(0.8)),
  'note_block jukebox_side': () =>
    grainy(0x674330)
      .where((x, y) => (x + y) % 2 === 0, toned(0.66), inset(2))
      .outline(ALL, 0x3c2619),
  jukebox_top: () => boxed(0x674330).fill([3, 7, 10, 2], SOOT),
  barrel_side: () => banded(staves(BARREL), 0x4b4a4e),
  barrel_bottom: () => boxed(BARREL),
  barrel_top: () => boxed(BARREL).fill([10, 7, 2, 2], SOOT),
  barrel_top_open: () => recess(boxed(BARREL), inset(2), 0x2a1d10),
  'composter_side composter_bottom': () => boxed(0x86582f, 0x66401f),
  composter_top: () => grainy(0x98673a).fill(inset(2), CLEAR),
  composter_compost: () => grainy(0x54401c, 0.12).speckle(0x55682a, 0.25),
  composter_ready: (_, paint) => paint('composter_compost').speckle(PAPER, 0.2),
  'beehive_end beehive_side': () => boxed(0xb8955a, 0x8d6e3e),
  'bee_nest_side bee_nest_top bee_nest_bottom': () => banded(mottled(0xd4a94c), 0xa3743a),
  ...each('*_front', { 'beehive bee_nest': 0 }, (_, paint, name) => hive(paint, name)),
  ...each('*_front_honey', { 'beehive bee_nest': 0xf9b62b }, (ink, paint, name) =>
    hive(paint, name).stamp(5, 9, '000000 0.00.0 ..0...', [ink]),
  ),
  honeycomb_block: () => cobbles(0xeb9f25, 4, 0xc2721a),
  hay_block_side: () => banded(streaked(0xbb9c24), 0x93451f),
  hay_block_top: () => grainy(0xb5971e, 0.1),
  dried_kelp_side: () => banded(streaked(0x2f3a24), 0x66694e),
  'dried_kelp_top dried_kelp_bottom': () => grainy(0x343e29, 0.1).outline(inset(4), 0x66694e),
  'grindstone_side grindstone_round': () => mottled(0x909192, 0.04),
  grindstone_pivot: () => grainy(DARK_WOOD),
  'stonecutter_top stonecutter_bottom': () => polished(0x807d7a),
  stonecutter_side: () => polished(0x6d6c6b).outline([0, 7, 16, 10], grainy(0x5c3d26)),
  stonecutter_saw: () =>
    tile()
      .oval(8, 16, 7, 7, (x, y) => ((x + y) % 2 ? 0xdcdcde : CLEAR))
      .oval(8, 16, 5.8, 5.8, grainy(0xcfd0d2, 0.03))
      .oval(8, 16, 2, 2, 0x666668),
  brewing_stand_base: () => mottled(0x756b6b),
  brewing_stand: () =>
    tile()
      .line(3, 4, 12, 4, 0x55514f)
      .line(12, 4, 12, 7, 0x55514f)
      .fill([7, 2, 2, 14], streaked(0xdcae36))
      .stamp(1, 5, '..0.. ..0.. .000. 00000 01110 01110 01110 .000.', [0xc2dfe4, 0xd63a48]),
  enchanting_table_bottom: (_, paint) => paint('obsidian'),
  enchanting_table_side: (_, paint) =>
    paint('obsidian')
      .fill([3, 4, 10, 4], grainy(0xa12a2c))
      .where((x) => x < 3 || x > 12, 0x66e6dd, [0, 4, 16, 3]),
  enchanting_table_top: () => tile(0x66e6dd).oval(8, 8, 9, 9, grainy(0xa12a2c)).outline(inset(4), 0x1b1429),
  end_portal_frame_top: () => recess(polished(0x4c7a68), inset(4), 0x16282a),
  end_portal_frame_side: (_, paint) => fringed(paint('end_stone'), grainy(0x3f6b5c), 7),
  end_portal_frame_eye: () => grainy(0x2c6e5c).oval(8, 8, 3, 3, 0x7fce8c).fill([7, 6, 2, 4], SOOT),
  'respawn_anchor_bottom respawn_anchor_top_off': (_, paint) => paint('crying_obsidian').outline(inset(2), 0x3a3448),
  respawn_anchor_top: (_, paint) => paint('respawn_anchor_top_off').fill(inset(3), mottled(0x7a1fd6, 0.15)),
  ...stages('respawn_anchor_side*', 4, (charge, paint) =>
    paint('crying_obsidian')
      .fill([3, 5, 10, 4], SOOT)
      .fill([4, 6, 8 * charge, 2], 0xffd76a),
  ),
  flower_pot: () => grainy(0x8a4a36, 0.04).fill([0, 10, 16, 1], toned(1.15)),
  cake_top: () => grainy(0xf7f0e6, 0.012).speckle(0xd8332c, 0.06, inset(2)),
  cake_bottom: () => grainy(0xa85a26),
  cake_side: () => fringed(grainy(0xb8652b), tile(0xf7f0e6), 11),
  cake_inner: () => grainy(0x7a4222).fill([0, 8, 16, 2], 0xf7f0e6).fill([0, 12, 16, 1], 0xd8332c),
  campfire_log: () =>
    grainy(0x2b2a2e, 0.2)
      .fill([0, 0, 16, 4], transposed(streaked(0x6c5433, 0.14)))
      .fill([0, 4, 4, 4], OAK)
      .bevel([0, 4, 4, 4], -0.2),
  ...each('*campfire_log_lit', { '': 0xf58a1f, soul_: 0x45d9e6 }, (ink, paint) =>
    paint('campfire_log').speckle(ink, 0.35, [0, 8, 16, 8]),
  ),
  'item_frame glow_item_frame': () => boxed(0x8a5434, OAK),
};

// Furniture and stores, mostly of wood.
import { CLEAR, type Ink, SOOT, STEEL, shade } from './ink.ts';
import { noise } from './noise.ts';
import { each, type Painters } from './painters.ts';
import { cobbles, fringed, grainy, mottled, planks, polished, recess, streaked } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned, transposed } from './tile.ts';
import { OAK } from './wood.ts';

const [DARK_WOOD, PAPER, BARREL, HONEY] = [0x472f1a, 0xe6dcc2, 0x80603a, 0xf9b62b];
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

const HIVES = { beehive: 'beehive_side', bee_nest: 'bee_nest_side' };
const entrance = (hive: Tile): Tile => recess(hive, [5, 7, 6, 3], SOOT);

export const FURNITURE: Painters = {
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
  ...each('*_front', HIVES, (body, paint) => entrance(paint(body))),
  ...each('*_front_honey', HIVES, (body, paint) => entrance(paint(body)).stamp(5, 9, '000000 0.00.0 ..0...', [HONEY])),
  honeycomb_block: () => cobbles(0xeb9f25, 4, 0xc2721a),
  hay_block_side: () => banded(streaked(0xbb9c24), 0x93451f),
  hay_block_top: () => grainy(0xb5971e, 0.1),
  dried_kelp_side: () => banded(streaked(0x2f3a24), 0x66694e),
  'dried_kelp_top dried_kelp_bottom': () => grainy(0x343e29, 0.1).outline(inset(4), 0x66694e),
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

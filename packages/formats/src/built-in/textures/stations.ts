// Ovens, and the other blocks of stone that are worked at.
import { CLEAR, type Ink, pick, SOOT } from './ink.ts';
import { noise } from './noise.ts';
import { each, type Painters, stages } from './painters.ts';
import { cobbles, fringed, grainy, mottled, polished, recess, streaked } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned } from './tile.ts';

function oven(body: Tile, isLit: boolean): Tile {
  recess(body, [4, 3, 8, 3], SOOT).fill([3, 10, 10, 5], SOOT).fill([4, 9, 8, 1], SOOT);
  const flames = (x: number, y: number): Ink =>
    pick([SOOT, 0xd9480f, 0xf79a1e, 0xffdf6b], (y - 10) / 6 + 0.4 * noise(x, y, 1));
  return isLit ? body.fill([4, 10, 8, 5], flames) : body;
}

const OVENS = { furnace: 'furnace_side', blast_furnace: 'blast_furnace_side', smoker: 'smoker_side' };

export const STATIONS: Painters = {
  furnace_top: () => cobbles(0x737475, 4, 0x5e5f60).outline(ALL, toned(0.75)),
  furnace_side: (_, paint) => paint('furnace_top').fill([1, 9, 14, 6], mottled(0x9a9b9c, 0.03)),
  blast_furnace_top: () => polished(0x58585b, 0.06),
  blast_furnace_side: (_, paint) => paint('blast_furnace_top').fill([0, 7, 16, 2], grainy(0x9a9b9c)),
  'smoker_top smoker_bottom': (_, paint) => recess(paint('furnace_top'), inset(5), SOOT),
  smoker_side: (_, paint) => paint('furnace_top').where((x, y) => x < 3 || x > 12 || y < 2, streaked(0x5c472c)),
  ...each('*_front', OVENS, (body, paint) => oven(paint(body), false)),
  ...each('*_front_on', OVENS, (body, paint) => oven(paint(body), true)),
  'grindstone_side grindstone_round': () => mottled(0x909192, 0.04),
  grindstone_pivot: () => grainy(0x472f1a),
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
};

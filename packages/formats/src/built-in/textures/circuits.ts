// Redstone parts. A wire is grey, and takes the red of its power.
import { CLEAR, type Ink, mix, SOOT, STEEL, shade, translucent, WHITE } from './ink.ts';
import { noise } from './noise.ts';
import { each, type Paint, type Painters } from './painters.ts';
import { STONE_GREY } from './stone.ts';
import { cobbles, grainy, mottled, planks, polished, recess, streaked } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned } from './tile.ts';
import { OAK } from './wood.ts';

const [LIVE, DEAD] = [0xf22814, 0x5c1410];
const POWER = { '': DEAD, _on: LIVE };

function torch(tip: Ink): Tile {
  return tile()
    .fill([7, 8, 2, 8], streaked(shade(OAK, 0.85)))
    .fill([8, 8, 1, 8], toned(0.75))
    .stamp(7, 6, '01 10', [tip, mix(tip, WHITE, 0.25)]);
}

function flaming(flame: Ink): Tile {
  return torch(flame).stamp(7, 5, '0. 11 10', [flame, mix(flame, WHITE, 0.7)]);
}

function track(rail: Ink, signal = CLEAR): Tile {
  const sleepers = tile().where((_, y) => y % 4 === 1 || y % 4 === 2, grainy(0x6f5533), [1, 0, 14, 16]);
  sleepers.fill([7, 0, 2, 16], tile(signal));
  return sleepers.where((x) => x === 2 || x === 12, rail).where((x) => x === 3 || x === 13, shade(rail, 0.72));
}

/** The straight track, bent about the bottom right corner. */
function curve(straight: Tile): Tile {
  return tile((x, y) => {
    const [dx, dy] = [15.5 - x, 15.5 - y];
    const radius = Math.floor(Math.sqrt(dx * dx + dy * dy));
    return radius > 15 ? CLEAR : straight.at(radius, Math.floor((15.99 * dy) / (dx + dy)));
  });
}

const casing = (): Tile => cobbles(shade(STONE_GREY, 0.88), 4, shade(STONE_GREY, 0.7)).outline(ALL, toned(0.72));
const arrow = (surface: Tile, ink: Ink): Tile =>
  surface.stamp(4, 3, '...00... ..0000.. .000000. 00000000', [ink]).fill([7, 7, 2, 6], ink);
const panel = (ink: Ink): Tile => polished(ink, 0.05).outline(inset(2), toned(0.75));
const COMMANDS = { '': 0xbb8462, chain_: 0x7fa896, repeating_: 0x7a66b5 };
const observer = (): Tile => mottled(0x5a5a5c, 0.05).bevel(ALL);
const crafter = (): Tile => polished(0x77787a, 0.05).fill([0, 11, 16, 4], planks(OAK));

function daylightDetector(cell: Ink, paint: Paint): Tile {
  return paint('daylight_detector_side').where((x, y) => x % 5 > 0 && y % 5 > 0, grainy(cell, 0.03));
}

export const CIRCUITS: Painters = {
  redstone_dust_dot: () => tile().oval(8, 8, 3, 3, grainy(0xe6e6e6, 0.05)),
  'redstone_dust_line0 redstone_dust_line1': () =>
    tile().where((x, y) => x === 7 || x === 8 || noise(x, y, 3) < 0.3, grainy(0xe6e6e6, 0.05), [6, 0, 4, 16]),
  redstone_dust_overlay: () => tile(),
  ...each('*torch', { '': 0xffb52e, soul_: 0x45d9e6, copper_: 0x7fe060 }, flaming),
  redstone_torch: () => torch(LIVE).stamp(7, 6, '01 10', [LIVE, 0xff9a70]),
  redstone_torch_off: () => torch(DEAD),
  lever: () => torch(0x6a6a6c),
  ...each('repeater*', POWER, (ink, paint) => paint('smooth_stone').fill([7, 4, 2, 10], ink)),
  ...each('comparator*', POWER, (ink, paint) =>
    paint('smooth_stone').stamp(5, 5, '..00.. .0000. .0000. 000000 000000', [0xe9e2d8]).fill([4, 11, 8, 2], ink),
  ),
  rail: () => track(STEEL),
  rail_corner: () => curve(track(STEEL)),
  ...each('powered_rail*', POWER, (ink) => track(0xe9c23c, ink)),
  ...each('activator_rail*', POWER, (ink) => track(STEEL, ink)),
  ...each('detector_rail*', POWER, (ink) => track(STEEL).fill(inset(5), STONE_GREY).fill(inset(6), ink)),
  tripwire: () => tile().fill([0, 0, 16, 8], 0xb8b8b8),
  tripwire_hook: () => tile().fill([7, 9, 2, 7], grainy(OAK)).fill([5, 3, 6, 6], STEEL).fill([7, 5, 2, 2], CLEAR),
  piston_bottom: casing,
  piston_inner: () => recess(casing(), inset(5), 0x3c3c3e),
  piston_side: () => casing().fill([0, 0, 16, 4], planks(OAK)).fill([0, 4, 16, 1], toned(0.7)),
  piston_top: () =>
    planks(OAK)
      .outline(ALL, toned(0.8))
      .where((x, y) => (x + 2) % 16 < 4 && (y + 2) % 16 < 4, STEEL),
  piston_top_sticky: (_, paint) => paint('piston_top').oval(8, 8, 5.6, 5.6, mottled(0x74b85c, 0.07, 2, 2)),
  observer_front: () =>
    observer().fill([2, 3, 12, 1], STEEL).fill([3, 6, 3, 2], SOOT).fill([10, 6, 3, 2], SOOT).fill([3, 11, 10, 1], SOOT),
  ...each('observer_back*', POWER, (ink) => recess(observer(), inset(5), SOOT).fill(inset(6), ink)),
  observer_side: () => observer().fill([1, 5, 14, 6], toned(0.72)),
  observer_top: () => arrow(observer(), 0x909092),
  dispenser_front: (_, paint) => paint('furnace_side').oval(8, 9, 4, 4, 0x565657).oval(8, 9, 2.6, 2.6, SOOT),
  dispenser_front_vertical: (_, paint) => paint('furnace_top').oval(8, 8, 4, 4, 0x565657).oval(8, 8, 2.6, 2.6, SOOT),
  dropper_front: (_, paint) => paint('furnace_side').fill([4, 6, 8, 6], 0x565657).fill([5, 7, 6, 4], SOOT),
  dropper_front_vertical: (_, paint) => paint('furnace_top').fill(inset(4), 0x565657).fill(inset(6), SOOT),
  ...each('redstone_lamp*', { '': 0x7d4f2c, _on: 0xfbd48a }, (ink) =>
    mottled(ink, 0.07, 2, 2)
      .where((x, y) => Math.abs(x - 7.5) + Math.abs(y - 7.5) === 7, toned(0.62))
      .outline(ALL, mix(0x3c2414, ink, 0.25)),
  ),
  daylight_detector_side: () => planks(0x4a3a26),
  ...each('daylight_detector*_top', { '': 0xd6c4a8, _inverted: 0x8b9bb8 }, daylightDetector),
  'target_side target_top': () =>
    tile((x, y) => (Math.floor(Math.max(Math.abs(x - 7.5), Math.abs(y - 7.5)) / 2) % 2 ? 0xeadfcc : 0xd23c36)).grain(
      0.03,
    ),
  tnt_side: () =>
    tile(0xcf3520)
      .where((x) => x % 4 === 3, toned(0.72))
      .fill([0, 5, 16, 6], 0xe6e2de)
      .stamp(2, 6, '000.0..0.000 .0..00.0..0. .0..0.00..0. .0..0..0..0.', [SOOT]),
  tnt_bottom: () => tile(0xb5301e).where((x, y) => x % 4 === 3 || y % 4 === 3, toned(0.72)),
  tnt_top: (_, paint) => paint('tnt_bottom').oval(8, 8, 2, 2, SOOT),
  ...each('*', { slime_block: 0x76c25e, 'honey_block_side honey_block_top honey_block_bottom': 0xf7ac2c }, (ink) =>
    mottled(translucent(ink, 0.7), 0.03).outline(ALL, translucent(shade(ink, 0.85), 0.82)),
  ),
  ...each('*command_block_side *command_block_conditional', COMMANDS, (ink) => arrow(panel(ink), 0xd4d4d4)),
  ...each('*command_block_front *command_block_back', COMMANDS, (ink) =>
    recess(panel(ink), inset(4), 0xc4c4c4).stamp(6, 6, '0..1 .... .... 2..0', [LIVE, 0x4fbf3f, 0xf0a030]),
  ),
  ...each(
    'structure_block*',
    { '': 0xb9a5bb, _save: 0xd9c5db, _load: 0xa8c4e0, _corner: 0xe0d0a0, _data: 0xb0dcb0 },
    (ink) => panel(0x574859).outline(inset(5), ink),
  ),
  'jigsaw_side jigsaw_lock': () => arrow(panel(0x3c333f), 0xcbb4cd),
  'jigsaw_top jigsaw_bottom': () => panel(0x3c333f).oval(8, 8, 3, 3, 0xcbb4cd),
  ...each(
    'test_*',
    {
      block_start: 0x5a8fd6,
      block_log: 0xd9b84a,
      block_fail: 0xcf4a42,
      block_accept: 0x5cb85c,
      instance_block: 0x8a8580,
    },
    panel,
  ),
  crafter_bottom: () => polished(0x5c5d5f),
  ...each('crafter_top*', { '': DEAD, '_triggered _crafting': LIVE }, (ink) =>
    polished(0x77787a).where((x, y) => x % 3 === 0 || y % 3 === 0, ink, inset(3)),
  ),
  ...each('crafter_north*', { '': SOOT, _crafting: LIVE }, (ink) => recess(crafter(), [4, 4, 8, 5], ink)),
  ...each('crafter_east* crafter_west* crafter_south*', { '': DEAD, '_triggered _crafting': LIVE }, (ink) =>
    crafter().fill([3, 5, 10, 2], ink),
  ),
};

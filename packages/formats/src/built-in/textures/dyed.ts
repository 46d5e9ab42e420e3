// What comes in the sixteen colours of dye, and its undyed kin.
import { CLEAR, type Ink, mix, shade, translucent, WHITE } from './ink.ts';
import { each, type Painters } from './painters.ts';
import { grainy, mottled } from './surfaces.ts';
import { ALL, inset, type Tile, tile, toned } from './tile.ts';

/** Each dye's colour on wool, and on fired clay. */
const DYES: Readonly<Record<string, readonly [cloth: Ink, clay: Ink]>> = {
  white: [0xe9ecec, 0xd2b3a2],
  light_gray: [0x8f8f88, 0x886b61],
  gray: [0x41474b, 0x3a2b25],
  black: [0x17181d, 0x261812],
  brown: [0x72482a, 0x4e3424],
  red: [0xa32824, 0x8f3e2f],
  orange: [0xef7717, 0xa25527],
  yellow: [0xf7c52a, 0xba8625],
  lime: [0x71b81d, 0x687636],
  green: [0x556e1e, 0x4c532b],
  cyan: [0x178990, 0x575b5c],
  light_blue: [0x3caed9, 0x726d8a],
  blue: [0x363a9d, 0x4b3c5b],
  purple: [0x7a2bab, 0x774757],
  magenta: [0xbd46b3, 0x96596d],
  pink: [0xed8eac, 0xa24f4f],
};

/** The dyes as the prefixes of names, with no prefix for the undyed kind. */
function orPlain(plain: Ink): Record<string, Ink> {
  return { '': plain, ...Object.fromEntries(Object.entries(DYES).map(([dye, [ink]]) => [`${dye}_`, ink])) };
}

function wool(ink: Ink): Tile {
  return mottled(ink, 0.02, 2, 1).where((x, y) => (x + 2 * y) % 4 === 0, toned(0.94));
}

function glass(frame: Ink, pane: Ink, glint: Ink): Tile {
  return tile(pane)
    .outline(ALL, frame)
    .bevel(ALL, 0.08)
    .line(2, 5, 5, 2, glint)
    .line(3, 7, 4, 6, glint)
    .line(11, 13, 13, 11, glint);
}

function stainedGlass(ink: Ink): Tile {
  return glass(translucent(ink, 0.7), translucent(ink, 0.42), translucent(mix(ink, WHITE, 0.3), 0.55));
}

/** A quarter of a rosette. */
function glazed(ink: Ink, clay: Ink): Tile {
  const bands = [mix(ink, WHITE, 0.75), ink, ink, shade(ink, 0.7), mix(ink, WHITE, 0.45), ink, clay, ink];
  const rosette = tile((x, y) => bands[Math.floor(Math.sqrt(x * x + y * y) / 2) % bands.length]);
  return rosette.line(3, 3, 15, 15, bands[0]).grain(0.02);
}

const SHULKERS = orPlain(0x916791);
const shell = (ink: Ink): Tile => mottled(ink, 0.025).outline(ALL, toned(0.78));
const candle = (ink: Ink): Tile => tile().fill([0, 6, 2, 10], ink).fill([1, 8, 1, 8], toned(0.88)).dot(0, 5, 0x2b2522);

export const DYED: Painters = {
  ...each('*_wool', DYES, ([ink]) => wool(ink)),
  ...each('*_concrete', DYES, ([ink]) => grainy(shade(ink, 0.89), 0.008)),
  ...each('*_concrete_powder', DYES, ([ink]) => grainy(mix(ink, WHITE, 0.06), 0.04)),
  ...each('*_terracotta', DYES, ([, ink]) => mottled(ink, 0.016, 2, 2)),
  terracotta: () => mottled(0x985e44, 0.016, 2, 2),
  ...each('*_glazed_terracotta', DYES, ([ink, clay]) => glazed(ink, clay)),
  ...each('*_stained_glass', DYES, ([ink]) => stainedGlass(ink)),
  ...each('*_stained_glass_pane_top', DYES, ([ink]) => tile().fill([7, 0, 2, 16], translucent(ink, 0.75))),
  glass: () => glass(0xc2dfe4, CLEAR, 0xe2f2f5),
  glass_pane_top: () => tile().fill([7, 0, 2, 16], 0xb4d3da),
  tinted_glass: () => glass(translucent(0x3a3040, 0.9), translucent(0x2a2430, 0.66), translucent(0x5d5068, 0.75)),
  ...each('*shulker_box built_in/*shulker_box_top', SHULKERS, (ink) => shell(ink).bevel(inset(3), 0.08)),
  ...each('built_in/*shulker_box_side', SHULKERS, (ink) =>
    shell(ink)
      .fill([0, 9, 16, 7], toned(0.86))
      .stamp(0, 8, '....00000000.... ....0......0.... ....0......0.... 00000......00000', [shade(ink, 0.55)]),
  ),
  ...each('*candle', orPlain(0xe8cf9e), candle),
  ...each('*candle_lit', orPlain(0xe8cf9e), (ink) => candle(ink).fill([0, 6, 2, 3], mix(ink, 0xfff2c4, 0.6))),
};

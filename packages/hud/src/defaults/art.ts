import type { Pixels } from '@ashlar/core';
import { ownImage } from '../draw/own-images.ts';

/** `0xrrggbbaa` by character. Any other character is clear. */
type Palette = Readonly<Record<string, number>>;

/** Rows are parted by white space. */
function bitmap(text: string, palette: Palette): Pixels {
  const rows = text.trim().split(/\s+/);
  const texels = [...rows.join('')];
  const view = new DataView(new ArrayBuffer(4 * texels.length));
  for (const [index, texel] of texels.entries()) view.setUint32(4 * index, palette[texel] ?? 0);
  return ownImage({ width: rows[0].length, height: rows.length, data: new Uint8Array(view.buffer) });
}

const INK = 0x11141cff;
const HOLLOW = 0x2a3040b0;

/** An icon of a status bar, 9 by 9. */
export interface Icon {
  readonly full: Pixels;
  readonly empty: Pixels;
}

/** In a shape, `#` is the outline, `*` the highlight, `o` the body and `-` its shaded side. */
function icon(shape: string, light: number, body: number, dark: number): Icon {
  return {
    full: bitmap(shape, { '#': INK, '*': light, o: body, '-': dark }),
    empty: bitmap(shape, { '#': INK, '*': HOLLOW, o: HOLLOW, '-': HOLLOW }),
  };
}

const HEART_SHAPE = `
  .###.###.
  #o*o#ooo#
  #*oooooo#
  #oooooo-#
  #ooooo--#
  .#ooo--#.
  ..#o--#..
  ...#-#...
  ....#....`;
const SHIELD_SHAPE = `
  .#######.
  #***oooo#
  #*ooo---#
  #*ooo---#
  #oooo---#
  #oooo---#
  .#ooo--#.
  ..#oo-#..
  ...###...`;
const LOAF_SHAPE = `
  .........
  ..#####..
  .#o*o*o#.
  #o*o*o*o#
  #ooooooo#
  #ooooooo#
  #-ooooo-#
  #-------#
  .#######.`;
const BUBBLE_SHAPE = `
  ...###...
  .##ooo##.
  .#**ooo#.
  #o*ooooo#
  #oooooo-#
  #oooooo-#
  .#ooo--#.
  .##---##.
  ...###...`;
const HORSESHOE_SHAPE = `
  .###.###.
  #**#.#*o#
  #*o#.#o-#
  #*o#.#o-#
  #oo#.#o-#
  #ooo#oo-#
  #ooooo--#
  .#o----#.
  ..#####..`;

export const HEART = icon(HEART_SHAPE, 0xffd9d4ff, 0xf2484bff, 0xb82a44ff);
export const GOLDEN_HEART = icon(HEART_SHAPE, 0xfff7d6ff, 0xffd166ff, 0xd9962bff);
export const SHIELD = icon(SHIELD_SHAPE, 0xffffffff, 0xc9d6e6ff, 0x8798b5ff);
export const LOAF = icon(LOAF_SHAPE, 0xffefc2ff, 0xe8a552ff, 0xa9642eff);
export const BUBBLE = icon(BUBBLE_SHAPE, 0xffffffff, 0x7fd4ffff, 0x3f97e0ff);
export const HORSESHOE = icon(HORSESHOE_SHAPE, 0xffe2c4ff, 0xf08a4bff, 0xb85a32ff);

/** Outlined, so that it shows against snow and against night. */
export const CROSSHAIR = bitmap(
  `....###....
   ....#o#....
   ....#o#....
   ....#o#....
   ####...####
   #ooo.o.ooo#
   ####...####
   ....#o#....
   ....#o#....
   ....#o#....
   ....###....`,
  { '#': 0x11141c70, o: 0xfffffff0 },
);

/** Nine-slices, with borders of 2 and 3. */
export const PANEL = bitmap('.###. #***# #ooo# #ooo# .###.', { '#': 0x0a0c12d8, '*': 0x485168c8, o: 0x181c28c0 });
export const SELECTION = bitmap('.#####. #*****# #o###o# #o#.#o# #o###o# #-----# .#####.', {
  '#': INK,
  '*': 0xfff0bdff,
  o: 0xffd166ff,
  '-': 0xd9962bff,
});

/** In greys, to be tinted. */
export const CUBE = bitmap(
  `.......##.......
   .....##tt##.....
   ...##tttttt##...
   .##tttttttttt##.
   .#llttttttttrr#.
   .#llllttttrrrr#.
   .#llllllrrrrrr#.
   .#llllllrrrrrr#.
   .#llllllrrrrrr#.
   .#llllllrrrrrr#.
   .#llllllrrrrrr#.
   .#llllllrrrrrr#.
   .##lllllrrrrr##.
   ...##lllrrr##...
   .....##lr##.....
   .......##.......`,
  { '#': 0x303030ff, t: 0xffffffff, l: 0xc8c8c8ff, r: 0x929292ff },
);

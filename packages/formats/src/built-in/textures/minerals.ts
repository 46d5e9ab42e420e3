// Ores, crystals, and the blocks that they are stored as.
import { type Ink, mix, shade, WHITE } from './ink.ts';
import { each, type Paint, type Painters } from './painters.ts';
import { spike } from './silhouettes.ts';
import { QUARTZ } from './stone.ts';
import { cobbles, cracked, facets, grainy, metal, mottled, patched, polished, rings, streaked } from './surfaces.ts';
import { ALL, type Tile, tile, upsideDown } from './tile.ts';

const METALS = { iron: 0xd8ae90, copper: 0xd9794e, gold: 0xf6d23c };
const ORES = { ...METALS, coal: 0x2c2c2e, redstone: 0xdf1b14, emerald: 0x27cf62, lapis: 0x2351bd, diamond: 0x55e4dc };
const GLEAMING = { iron: 0xdcdddf, gold: 0xf5cf3d, diamond: 0x66e6dd, emerald: 0x30c75e, netherite: 0x433d40 };

function ore(rock: Tile, ink: Ink): Tile {
  const inks = [mix(ink, WHITE, 0.35), ink, shade(ink, 0.7)];
  rock.stamp(2, 2, '01. 112', inks).stamp(9, 1, '01 .2', inks).stamp(9, 6, '.011 1122', inks);
  return rock.stamp(3, 7, '01 12', inks).stamp(3, 12, '011 .22', inks).stamp(11, 11, '01. 112 .2.', inks);
}

/** A crystal whose point is at `top`, between two smaller ones. */
function crystals(top: number): Tile {
  const amethyst = streaked(0xb48ae8, 0.08);
  const flank = spike(amethyst, 1.5, 0.5, 8 + top / 2);
  const flanks = tile((x, y) => flank.at(x < 8 ? x + 4 : x - 4, y));
  return flanks.fill(ALL, spike(amethyst, 2.5, 0.5, top));
}

/** The half-widths of a piece of dripstone at its two ends, and where it starts. */
const DRIPSTONE = { base: [6, 5], middle: [4.5, 4.5], frustum: [4.5, 2.5], tip: [2.5, 0.5, 5], tip_merge: [2.5, 0.5] };
const dripstone = ([base, tip, top]: number[], paint: Paint): Tile => spike(paint('dripstone_block'), base, tip, top);

export const MINERALS: Painters = {
  ...each('*_ore', ORES, (ink, paint) => ore(paint('stone'), ink)),
  ...each('deepslate_*_ore', ORES, (ink, paint) => ore(paint('deepslate'), ink)),
  ...each('nether_*_ore', { gold: ORES.gold, quartz: QUARTZ }, (ink, paint) => ore(paint('netherrack'), ink)),
  gilded_blackstone: (_, paint) => ore(paint('blackstone'), 0xd99a2b),
  ancient_debris_side: () => mottled(0x62423a, 0.14, 8, 2),
  ancient_debris_top: () => rings(0x67483f, 0x54382f),
  ...each('raw_*_block', METALS, (ink) => cobbles(shade(ink, 0.82), 4)),
  ...each('*_block', GLEAMING, metal),
  ...each('*_block', { coal: 0x1a1a1c, lapis: 0x24489a, redstone: 0xb81b0c }, (ink) => polished(ink, 0.09)),

  obsidian: () => facets([0x14101f, 0x1b1429, 0x110d19, 0x2b1f40]),
  crying_obsidian: (_, paint) => patched(paint('obsidian'), 0x7a1fd6, 0.28, 2),
  dragon_egg: () => grainy(0x130c18, 0.15).speckle(0x421457, 0.1),
  glowstone: () => facets([0xf9d98a, 0xc99a52, 0xffefb8, 0x9a6d38, 0xe8b862], 5),
  amethyst_block: () => facets([0x8662bf, 0x9c77d3, 0x6f4ea8, 0xb992e6]),
  budding_amethyst: (_, paint) => cracked(paint('amethyst_block')),
  'amethyst_cluster calibrated_sculk_sensor_amethyst': () => crystals(2),
  ...each('*_amethyst_bud', { large: 6, medium: 10, small: 12 }, crystals),
  ...each('pointed_dripstone_up_*', DRIPSTONE, dripstone),
  ...each('pointed_dripstone_down_*', DRIPSTONE, (shape, paint) => upsideDown(dripstone(shape, paint))),
};

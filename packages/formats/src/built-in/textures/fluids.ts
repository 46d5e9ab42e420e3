// What moves: water, lava, fire and portals. Water is grey, and takes the biome's colour.
import { CLEAR, type Ink, pick, shade, translucent } from './ink.ts';
import { blotches, noise } from './noise.ts';
import { each, frames, type Painters } from './painters.ts';
import { type Tile, tile } from './tile.ts';

const WATER = [0.93, 0.97, 1, 1, 1.06, 1.22].map((light) => translucent(shade(0xb2b2b2, light), 0.72));
const LAVA = [0xac3e0a, 0xbe540d, 0xcc6c13, 0xdc8c1f, 0xefbc42];
const PORTAL = [0x3f0aa6, 0x5a12c4, 0x7626dd, 0xa35cf2].map((ink) => translucent(ink, 0.78));
const FLAMES = { '': [0xb8500c, 0xd6861a, 0xecb636, 0xfbe896], soul_: [0x13808f, 0x27b6c4, 0x62e0e8, 0xdcfcfc] };

/** Patches that swell and fade where they are: each pattern gives way to the next, and the last to the first. */
function churning(inks: readonly Ink[], width: number, height: number): Tile[] {
  return frames((time) =>
    tile((x, y) => {
      const key = time >> 2;
      const share = (time % 4) / 4;
      const change =
        (1 - share) * blotches(x, y, key, width, height) + share * blotches(x, y, (key + 1) % 4, width, height);
      return pick(inks, 0.9 * change + 0.6 * blotches(x + 2, y + 1, 9, width, height) - 0.25);
    }),
  );
}

function flowing(inks: readonly Ink[]): Tile[] {
  return frames((time) => tile((x, y) => pick(inks, blotches(x, y - time, 5, 1, 4))));
}

function fire(inks: readonly Ink[], isHeaped: boolean): Tile[] {
  return frames((time) =>
    tile((x, y) => {
      const flicker = 0.6 * blotches(x, y + time, 7, 2, 4) + 0.15 * noise(x, y + 2 * time, 7);
      const heat = y / 15 + flicker - 0.72 - (isHeaped ? (x - 7.5) ** 2 / 90 - 0.12 : 0);
      return heat < 0 ? CLEAR : pick(inks, 1.3 * heat);
    }),
  );
}

export const FLUIDS: Painters = {
  water_still: () => churning(WATER, 4, 2),
  water_flow: () => flowing(WATER),
  water_overlay: () => tile(WATER[2]),
  lava_still: () => churning(LAVA, 4, 4),
  lava_flow: () => flowing(LAVA),
  nether_portal: () => churning(PORTAL, 2, 4),
  ...each('*fire_0 *fire_1', FLAMES, (inks) => fire(inks, false)),
  ...each('*campfire_fire', FLAMES, (inks) => fire(inks, true)),
  'built_in/flame': () => tile().stamp(7, 0, '1. 21 32', FLAMES['']),
};

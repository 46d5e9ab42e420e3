// The outlines of plants. Each stands on the bottom edge of its tile.
import { type Ink, shade } from './ink.ts';
import { noise } from './noise.ts';
import { grainy } from './surfaces.ts';
import { type Tile, tile } from './tile.ts';

export const LEAF: Ink = 0x4d8a2e;
export const TWIG: Ink = 0x6f5030;
/** What the game tints with the colour of grass. */
export const GREY_LEAF: Ink = 0x9c9c9c;

/** A tuft that is at most `height` tall. Each blade is lighter toward its tip. `tip` paints what they bear. */
export function blades(ink: Ink, height: number, step = 1.5, tip?: (plant: Tile, x: number, y: number) => void): Tile {
  const plant = tile();
  for (let x = 2, i = 0; x < 14.5; x += step, i++) {
    const top = Math.round(16 - height * (i % 2 ? 0.7 + 0.3 * noise(i, 0, ink) : 0.45 + 0.35 * noise(i, 0, ink)));
    const end = Math.round(x + (x - 8) * 0.2 + 2 * noise(i, 1, ink) - 1);
    const light = 0.8 + 0.2 * noise(i, 2, ink);
    plant.line(x, 15, end, top, (_, y) => shade(ink, light + (0.3 * (15 - y)) / height));
    tip?.(plant, end, top);
  }
  return plant;
}

/** A stem with paired leaflets, the longest at the bottom. */
export function frond(ink: Ink, top: number, reach: number): Tile {
  const plant = tile();
  for (let y = 15; y > top; y -= 3) {
    const length = 1 + (reach * (y - top)) / (16 - top);
    plant.line(7, y, 7 - length, y - 2, grainy(ink, 0.08)).line(8, y, 8 + length, y - 2, grainy(ink, 0.08));
  }
  return plant.line(7, 15, 7, top, shade(ink, 0.82));
}

/** Forking twigs. */
export function branches(ink: Ink, top = 3): Tile {
  const wood = grainy(ink, 0.1);
  const trunk = tile().line(8, 15, 7, top + 1, wood);
  trunk.line(7, 13, 2, top + 4, wood).line(8, 12, 13, top + 3, wood);
  return trunk
    .line(4, top + 6, 4, top + 1, wood)
    .line(11, top + 5, 10, top, wood)
    .line(11, 11, 14, 10, wood);
}

/** Adds a ragged mass of leaves, lit from above. */
export function clump(plant: Tile, ink: Ink, cx: number, cy: number, rx: number, ry: number): Tile {
  const leaves = grainy(ink, 0.09);
  return plant.oval(cx, cy, rx, ry, (x, y) =>
    noise(x, y, ink) < 0.14 ? undefined : shade(leaves.at(x, y), 1 - (0.15 * (y - cy)) / ry),
  );
}

/** A stem that wanders from the bottom of the tile up to `top`, with leaves to either side. */
export function strand(ink: Ink, top = 0): Tile {
  const plant = tile();
  for (let y = 15; y >= top; y--) {
    const x = 7 + [0, 0, 1, 1, 0, 0, -1, -1][y % 8];
    plant.fill([x, y, 2, 1], shade(ink, 0.8));
    if (y % 4 === 2 && y > top)
      plant.stamp(y % 8 === 2 ? x + 2 : x - 3, y - 1, y % 8 === 2 ? '.000 000' : '000 .000', [ink]);
  }
  return plant.grain(0.1, ink);
}

/** A spike whose half-widths at the bottom of the tile and at `top` are given. */
export function spike(surface: Tile, base: number, tip: number, top = 0): Tile {
  const isInside = (x: number, y: number): boolean =>
    y >= top && Math.abs(x - 7.5) <= tip + ((base - tip) * (y - top)) / (15 - top);
  return tile().where(isInside, (x, y) => shade(surface.at(x, y), x < 8 ? 1.08 : 0.9));
}

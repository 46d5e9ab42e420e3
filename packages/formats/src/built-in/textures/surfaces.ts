// The patterns that materials share. Each is seeded by its colour, so no two materials have the same blemishes.
import { type Ink, mix, pick, shade, WHITE } from './ink.ts';
import { blotches, cells, noise } from './noise.ts';
import { ALL, type Area, inset, type Tile, tile, toned } from './tile.ts';

/** Patches in a few shades. `contrast` is the step from one to the next. */
export function mottled(ink: Ink, contrast = 0.07, width = 4, height = 2): Tile {
  return tile((x, y) => {
    const value = 0.7 * blotches(x, y, ink, width, height) + 0.3 * noise(x, y, ink + 1);
    return shade(ink, 1 + contrast * Math.round(6 * (value - 0.5)));
  });
}

export function grainy(ink: Ink, contrast = 0.05): Tile {
  return mottled(ink, contrast, 1, 1);
}

/** Stones in their joints, `count` to a side. */
export function cobbles(ink: Ink, count = 3, joint = shade(ink, 0.66)): Tile {
  const cellAt = cells(ink, count);
  return tile((x, y) => {
    const { depth, value, rise } = cellAt(x, y);
    return depth < 0.75 ? joint : shade(ink, 0.94 + 0.22 * value + 0.035 * Math.round(rise));
  }).grain(0.04, ink);
}

/** Flat facets, as of a crystal. */
export function facets(inks: readonly Ink[], count = 4): Tile {
  const cellAt = cells(inks[0], count);
  return tile((x, y) => {
    const { value, rise } = cellAt(x, y);
    return shade(pick(inks, value), 1 + 0.03 * Math.round(rise));
  });
}

/** Courses of bricks, each shifted by half a brick. */
export function masonry(ink: Ink, width = 8, height = 4, mortar = shade(ink, 0.64)): Tile {
  const face = mottled(ink, 0.04);
  return tile((x, y) => {
    const course = Math.floor(y / height);
    const along = (x + (course % 2) * (width / 2)) % 16;
    if (y % height === height - 1 || along % width === width - 1) return mortar;
    const light = y % height === 0 || along % width === 0 ? 1.1 : y % height === height - 2 ? 0.94 : 1;
    return shade(face.at(x, y), light * (0.94 + 0.12 * noise(Math.floor(along / width), course, ink)));
  });
}

export function planks(ink: Ink): Tile {
  const wood = mottled(ink, 0.045, 8, 1);
  return tile((x, y) => {
    const board = y >> 2;
    const light = y % 4 === 3 ? 0.7 : x === [11, 3, 14, 6][board] ? 0.8 : y % 4 === 0 ? 1.06 : 1;
    return shade(wood.at(x, y), light * [1.02, 0.97, 1.04, 0.99][board]);
  });
}

/** Upright grain, as of bark or straw. */
export function streaked(ink: Ink, contrast = 0.1): Tile {
  return mottled(ink, contrast, 1, 8);
}

/** The cut end of a trunk. */
export function rings(wood: Ink, rind: Ink): Tile {
  const ring = (x: number, y: number): number => Math.floor(Math.max(Math.abs(x - 7.5), Math.abs(y - 7.5)));
  return tile((x, y) => (ring(x, y) === 7 ? rind : shade(wood, ring(x, y) % 2 ? 0.86 : 1.03))).grain(0.04, wood);
}

export function polished(ink: Ink, contrast = 0.03): Tile {
  return mottled(ink, contrast).bevel(ALL, 0.13);
}

/** Four square tiles. */
export function quartered(ink: Ink): Tile {
  const surface = mottled(ink, 0.03);
  for (const x of [0, 8]) for (const y of [0, 8]) surface.bevel([x, y, 8, 8], 0.12);
  return surface;
}

export function chiseled(ink: Ink): Tile {
  return polished(ink)
    .outline(inset(2), toned(0.74))
    .bevel(inset(3), 0.1)
    .outline(inset(5), toned(0.74))
    .bevel(inset(6));
}

/** A plate with a diagonal gleam. */
export function metal(ink: Ink): Tile {
  const gleam = (x: number, y: number): number => [0, 0, 0, 0.1, 0.25, 0.25, 0.1, 0, 0.12][(x + y) >> 1] ?? 0;
  return tile((x, y) => mix(shade(ink, 1.02 - 0.005 * (x + y)), WHITE, gleam(x, y) * 0.7))
    .grain(0.015, ink)
    .bevel(inset(1), 0.06)
    .outline(ALL, toned(0.82));
}

/** A panel let into a surface. */
export function recess(surface: Tile, area: Area, ink?: Ink): Tile {
  return surface.fill(area, ink ?? toned(0.88)).bevel(area, -0.16);
}

export function cracked(surface: Tile): Tile {
  const crack = toned(0.68);
  return surface.line(3, 0, 6, 5, crack).line(5, 6, 2, 11, crack).line(7, 5, 11, 4, crack).line(13, 8, 9, 15, crack);
}

/** Covers about `share` of a surface with patches of something else. */
export function patched(surface: Tile, ink: Ink, share: number, size = 4): Tile {
  return surface.where((x, y) => 0.8 * blotches(x, y, ink, size) + 0.2 * noise(x, y, ink) < share, grainy(ink, 0.07));
}

/** Hangs a ragged layer, about `depth` deep, from the top of a surface. */
export function fringed(surface: Tile, layer: Tile, depth: number): Tile {
  const edge = (x: number): number => depth + Math.floor(3 * noise(x, 0, depth)) - 1;
  return surface.where((x, y) => y === edge(x), toned(0.8)).where((x, y) => y < edge(x), layer);
}

import type { Pixels } from '@ashlar/core';
import { ownImage } from '../draw/own-images.ts';

/**
 * A character's picture and its place, in GUI units from the pen, which is at the top of the line.
 *
 * @example
 * const { advance } = hud.fonts.default.glyph('W');
 */
export interface Glyph {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** How far the pen moves on, before kerning. */
  readonly advance: number;
  /** The picture for so many pixels a unit. A blank has none. */
  readonly image?: (density: number) => Pixels;
}

/** White, with the alpha that `coverage` gives from 0 to 1, so that a tint is its colour. */
export function maskOf(width: number, height: number, coverage: (x: number, y: number) => number): Pixels {
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data[4 * (y * width + x) + 3] = Math.round(255 * Math.min(coverage(x, y), 1));
  }
  return ownImage({ width, height, data });
}

export function bitmapGlyph(pixels: Pixels, left = 0, top = 0, advance = pixels.width): Glyph {
  return { left, top, width: pixels.width, height: pixels.height, advance, image: () => pixels };
}

export function blankGlyph(advance: number): Glyph {
  return { left: 0, top: 0, width: advance, height: 0, advance };
}

/** Stands for a character that the font lacks. */
export function boxGlyph(lineHeight: number, gap: number): Glyph {
  const height = Math.max(Math.round(0.7 * lineHeight), 3);
  const width = Math.max(Math.round(0.5 * lineHeight), 3);
  const box = maskOf(width, height, (x, y) => Number(x === 0 || y === 0 || x === width - 1 || y === height - 1));
  return bitmapGlyph(box, 0, Math.max((lineHeight - height) >> 1, 0), width + gap);
}

/** Remembers what was found. Misses are not kept, so strange text cannot make it grow. */
export function remembering(find: (code: number) => Glyph | undefined): (code: number) => Glyph | undefined {
  const known = new Map<number, Glyph>();
  return (code) => {
    const glyph = known.get(code) ?? find(code);
    if (glyph) known.set(code, glyph);
    return glyph;
  };
}

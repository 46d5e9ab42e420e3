import type { Pixels } from '@ashlar/core';
import { create, type Font as FontFile } from 'fontkit';
import type { Typeface } from './font.ts';
import { blankGlyph, type Glyph, remembering } from './glyph.ts';
import { flatten, type Point, rasterize } from './outline.ts';

/** The most texels along a glyph's side, and the most ems that one may span. */
const [MAX_TEXELS, MAX_EMS] = [512, 16];
const MAX_DENSITY = 16;
/** In GUI units. Pixel fonts miss their grid by a rounding of font units. */
const GRID_SLACK = 0.02;
const SAMPLED_GLYPHS = 64;

/** Reads TrueType, OpenType, WOFF or WOFF2, or the first font of a collection. `size` is the em, in GUI units. */
export function readOpenType(bytes: Uint8Array, size: number): Typeface {
  const opened = create(bytes);
  const file = 'fonts' in opened ? opened.fonts[0] : opened;
  const scale = size / file.unitsPerEm;
  const ascent = Math.round((file.ascent + file.lineGap / 2) * scale);
  const lineHeight = Math.max(ascent + Math.round((file.lineGap / 2 - file.descent) * scale), 1);
  if (!(lineHeight <= MAX_EMS * size)) throw new Error('Its sizes are damaged');

  // Tables are read on demand, so reading glyphs now tells whether the file is whole, and not one of bitmaps alone.
  const samples = file.characterSet.filter((code) => code > 32).slice(0, SAMPLED_GLYPHS);
  if (!samples.some((code) => glyphOf(file, code, size, ascent)?.image)) throw new Error('It has no outlines');
  const find = remembering((code) => {
    try {
      return glyphOf(file, code, size, ascent);
    } catch {
      // A damaged glyph shows as the box, like a missing one.
      return undefined;
    }
  });
  return { lineHeight, space: find(32)?.advance, spaced: true, find };
}

function glyphOf(file: FontFile, code: number, size: number, ascent: number): Glyph | undefined {
  if (!file.hasGlyphForCodePoint(code)) return undefined;
  const { path, advanceWidth } = file.glyphForCodePoint(code);
  const scale = size / file.unitsPerEm;
  const advance = Math.round(advanceWidth * scale);
  const polygons = flatten(path.commands, (x, y) => [snapped(x * scale), snapped(ascent - y * scale)]);
  if (polygons.length === 0) return blankGlyph(advance);
  const [left, width] = extent(polygons.flat().map(([x]) => x));
  const [top, height] = extent(polygons.flat().map(([, y]) => y));
  if (!(Math.max(width, height) <= MAX_EMS * size)) return undefined;

  const images = new Map<number, Pixels>();
  const image = (wanted: number): Pixels => {
    const finest = Math.min(MAX_DENSITY, Math.floor(MAX_TEXELS / Math.max(width, height)));
    const density = Math.max(Math.min(Math.round(wanted), finest), 1) || 1;
    const inTexels = ([x, y]: Point): Point => [(x - left) * density, (y - top) * density];
    const pixels =
      images.get(density) ??
      rasterize(
        polygons.map((polygon) => polygon.map(inTexels)),
        width * density,
        height * density,
      );
    images.set(density, pixels);
    return pixels;
  };
  return { left, top, width, height, advance, image };
}

function snapped(value: number): number {
  return Math.abs(value - Math.round(value)) < GRID_SLACK ? Math.round(value) : value;
}

function extent(values: readonly number[]): [start: number, length: number] {
  const start = Math.floor(values.reduce((a, b) => Math.min(a, b)));
  return [start, Math.max(Math.ceil(values.reduce((a, b) => Math.max(a, b))) - start, 1)];
}

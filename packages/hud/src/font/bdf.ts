import type { Typeface } from './font.ts';
import { bitmapGlyph, blankGlyph, type Glyph, maskOf, remembering } from './glyph.ts';

const MAX_SIZE = 512;

/** Reads a font in the Glyph Bitmap Distribution Format whose codes are Unicode's. Glyphs are decoded on first use. */
export function readBdf(text: string): Typeface {
  const [header, ...characters] = text.split(/^STARTCHAR\b/m);
  const [width, height, , below] = numbers(header, 'FONTBOUNDINGBOX') ?? [];
  const [ascent] = numbers(header, 'FONT_ASCENT') ?? [height + below];
  const [descent] = numbers(header, 'FONT_DESCENT') ?? [-below];
  if (!(ascent + descent > 0 && characters.length > 0)) throw new Error('It has no size or no characters');
  if (!/^ENDFONT\b/m.test(characters[characters.length - 1])) throw new Error('It is cut short');

  const byCode = new Map(characters.map((source) => [Number(/^ENCODING\s+(\d+)/m.exec(source)?.[1]), source]));
  const [usualAdvance] = numbers(header, 'DWIDTH') ?? [width];
  const find = remembering((code) => {
    const source = byCode.get(code);
    return source === undefined ? undefined : decode(source, ascent, usualAdvance);
  });
  return { lineHeight: ascent + descent, space: find(32)?.advance, spaced: true, find };
}

/** Cut to the columns that have ink, so that a text's width is that of what shows. */
function decode(source: string, ascent: number, usualAdvance: number): Glyph | undefined {
  const [width, height, left, bottom] = numbers(source, 'BBX') ?? [];
  const [advance] = numbers(source, 'DWIDTH') ?? [usualAdvance];
  if (!(width >= 0 && height >= 0 && advance >= 0 && bottom !== undefined)) return undefined;
  const rows = (/^BITMAP\b(.*?)^ENDCHAR/ms.exec(source)?.[1] ?? '').trim().split(/\s+/, height);
  const bit = (x: number, y: number): number => (Number.parseInt(rows[y]?.[x >> 2], 16) >> (3 - (x & 3))) & 1;
  const inked = Array.from({ length: width }, (_, x) => rows.some((_, y) => bit(x, y)));
  const first = inked.indexOf(true);
  if (first < 0) return blankGlyph(advance);
  const mask = maskOf(inked.lastIndexOf(true) + 1 - first, height, (x, y) => bit(first + x, y));
  return bitmapGlyph(mask, left + first, ascent - bottom - height, advance);
}

/** Undefined if the line is absent or has a size that no glyph has. */
function numbers(source: string, keyword: string): number[] | undefined {
  const values = new RegExp(`^${keyword}[ \\t]+(.+)`, 'm').exec(source)?.[1].trim().split(/\s+/).map(Number);
  return values?.every((value) => Number.isInteger(value) && Math.abs(value) <= MAX_SIZE) ? values : undefined;
}

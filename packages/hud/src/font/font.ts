import { AshlarError } from '@ashlar/core';
import { codeOf, formatNumber, linesOf } from './characters.ts';
import { blankGlyph, boxGlyph, type Glyph } from './glyph.ts';

/**
 * How a font's characters are spaced, in GUI units.
 *
 * @example
 * hud.fonts.setupFont('BIGFN', { kerning: -1, space: 6 });
 */
export interface FontSpacing {
  /** Added between characters. Negative makes them overlap. Default 0. */
  readonly kerning?: number;
  /** The width of a space. Default 4, or a font file's own. */
  readonly space?: number;
  /** One width for every character, spaces too. Default: each has its own. */
  readonly mono?: number;
}

/** Where glyphs come from. */
export interface Typeface {
  readonly lineHeight: number;
  readonly space?: number;
  /** Whether advances include the gap to the next character. */
  readonly spaced?: boolean;
  find(code: number): Glyph | undefined;
}

/** Glyphs with the pen's place for each. What they cover runs from 0 to `width`. */
export interface Line {
  readonly glyphs: readonly { readonly glyph: Glyph; readonly x: number }[];
  readonly width: number;
}

const MAX_SPACING = 4096;
const BLANK = /[\p{Zs}\t]/u;

/**
 * Glyphs and their spacing. Get one from `hud.fonts` or `loadFont`. Sizes are in GUI units at a scale of 1.
 *
 * @example
 * const lines = hud.fonts.default.wrap('A long line of chat', 60);
 */
export class Font {
  readonly kerning: number;
  readonly space: number;
  readonly mono: number | undefined;
  readonly #face: Typeface;
  readonly #blank: Glyph;
  #box: { readonly lineHeight: number; readonly glyph: Glyph } | undefined;

  /** @internal */
  constructor(face: Typeface, { kerning = 0, space = face.space ?? 4, mono }: FontSpacing) {
    this.kerning = checkedSpacing('kerning', kerning, -MAX_SPACING);
    this.space = checkedSpacing('space', space, 0);
    this.mono = mono === undefined ? undefined : checkedSpacing('mono', mono, 0);
    this.#face = face;
    this.#blank = blankGlyph(mono ?? space);
  }

  get lineHeight(): number {
    return this.#face.lineHeight;
  }

  /** Whether the font has its own picture for a character or a code point. */
  has(character: string | number): boolean {
    return this.#face.find(codeOf(character)) !== undefined;
  }

  /** A box, if the font lacks the character. */
  glyph(character: string | number): Glyph {
    const code = codeOf(character);
    const glyph = code === 32 ? this.#blank : this.#face.find(code);
    if (glyph) return glyph;
    if (BLANK.test(String.fromCodePoint(code))) return this.#blank;
    const { lineHeight, spaced } = this.#face;
    if (this.#box?.lineHeight !== lineHeight) this.#box = { lineHeight, glyph: boxGlyph(lineHeight, spaced ? 1 : 0) };
    return this.#box.glyph;
  }

  /** Of the widest line, from the left edge of its first glyph to the right edge of its last. */
  getWidth(text: string): number {
    return this.layOut(text).reduce((widest, { width }) => Math.max(widest, width), 0);
  }

  getNumberWidth(value: number, padding?: number): number {
    return this.getWidth(formatNumber(value, padding));
  }

  /** @internal How far the pen moves past a glyph. */
  step(glyph: Glyph): number {
    return (this.mono ?? glyph.advance) + this.kerning;
  }

  /** @internal */
  layOut(text: string): Line[] {
    return linesOf(text).map((characters) => {
      const glyphs: { glyph: Glyph; x: number }[] = [];
      const { left, right } = this.#walk(characters, 0, Number.POSITIVE_INFINITY, (glyph, x) =>
        glyphs.push({ glyph, x }),
      );
      for (const placed of glyphs) placed.x -= left;
      return { glyphs, width: right - left };
    });
  }

  /** The first line, ending in dots if it had to be cut to fit. */
  trim(text: string, width: number): string {
    const [characters] = linesOf(text);
    let { end } = this.#walk(characters, 0, width);
    if (end === characters.length) return characters.join('');
    for (; end >= 0; end--) {
      const cut = `${characters.slice(0, end).join('')}...`;
      if (this.getWidth(cut) <= width) return cut;
    }
    return '';
  }

  /** Breaks at spaces, and inside a word that is too long by itself. A line has at least one character. */
  wrap(text: string, width: number): string[] {
    return linesOf(text).flatMap((characters) => {
      const lines: string[] = [];
      let start = 0;
      do {
        let end = Math.max(this.#walk(characters, start, width).end, start + 1);
        const space = end < characters.length ? characters.slice(start, end + 1).lastIndexOf(' ') : -1;
        if (space > 0) end = start + space;
        lines.push(characters.slice(start, end).join(''));
        start = characters[end] === ' ' ? end + 1 : end;
      } while (start < characters.length);
      return lines;
    });
  }

  /** Sets characters from `start` for as long as they fit. Measuring, drawing and breaking all come through here. */
  #walk(
    characters: readonly string[],
    start: number,
    room: number,
    visit?: (glyph: Glyph, pen: number) => void,
  ): { end: number; left: number; right: number } {
    let [end, pen, left, right] = [start, 0, 0, 0];
    for (; end < characters.length; end++) {
      const glyph = this.glyph(characters[end]);
      let [from, to] = [pen + glyph.left, pen + glyph.left + glyph.width];
      if (this.mono !== undefined) [from, to] = [Math.min(from, pen), Math.max(to, pen + this.mono)];
      if (end > start) [from, to] = [Math.min(from, left), Math.max(to, right)];
      if (to - from > room) break;
      [left, right] = [from, to];
      visit?.(glyph, pen);
      pen += this.step(glyph);
    }
    return { end, left, right };
  }
}

function checkedSpacing(name: string, value: number, least: number): number {
  if (typeof value === 'number' && value >= least && value <= MAX_SPACING) return value;
  throw new AshlarError('bad-font', `A font's ${name} cannot be ${value}. Give ${least} to ${MAX_SPACING}.`);
}

import { AshlarError, type Pixels } from '@ashlar/core';
import { builtInFont } from './built-in-font.ts';
import { Font, type FontSpacing, type Typeface } from './font.ts';
import { bitmapGlyph, type Glyph, maskOf } from './glyph.ts';

/** A character's image, as RGBA bytes. Its offsets move it left and up. */
export interface Patch extends Pixels {
  readonly leftOffset?: number;
  readonly topOffset?: number;
}

const MAX_PATCH_SIZE = 4096;
/** That of a font which has no patch yet. */
const EMPTY_LINE_HEIGHT = 8;
const [MINUS, ZERO, NINE] = [45, 48, 57];

/**
 * The fonts of a HUD by name, and the patches that fonts are made from.
 *
 * @example
 * hud.fonts.addPatches({ BIGFN065: letterA, BIGFN066: letterB });
 * hud.fonts.setupFont('BIGFN', { kerning: 1 });
 * // While drawing:
 * context.drawText('ABBA', 4, 4, { font: 'BIGFN' });
 */
export class FontRegistry {
  /** What text is drawn in unless it names a font. The built-in elements use it too. */
  default: Font = builtInFont();
  readonly #fonts = new Map<string, Font>();
  readonly #patches = new Map<string, Glyph>();

  /** Adds or replaces patches by name, before or after their font is set up. */
  addPatches(patches: Readonly<Record<string, Patch>>): void {
    const glyphs = Object.entries(patches).map(([name, patch]) => [name, patchGlyph(name, patch)] as const);
    for (const [name, glyph] of glyphs) this.#patches.set(name, glyph);
  }

  /** A font of the patches named by a prefix of up to 5 characters and a code of at least three digits: `BIGFN065`. */
  setupFont(prefix: string, spacing: FontSpacing = {}): Font {
    checkPrefix(prefix, 5);
    const face = this.#face(prefix, /^\d{3,}$/, (code) => this.#patches.get(prefix + String(code).padStart(3, '0')));
    return this.add(prefix, new Font(face, spacing));
  }

  /** A font of the patches named by a prefix of up to 7 characters and a digit or `-`. The minus may be left out. */
  setupNumberFont(prefix: string, spacing: FontSpacing = {}): Font {
    checkPrefix(prefix, 7);
    let dash: { zero: Glyph; glyph: Glyph } | undefined;
    const face = this.#face(prefix, /^\d$/, (code) => {
      if (code !== MINUS && (code < ZERO || code > NINE)) return undefined;
      const [own, zero] = [this.#patches.get(prefix + String.fromCharCode(code)), this.#patches.get(`${prefix}0`)];
      if (own || code !== MINUS || !zero) return own;
      if (dash?.zero !== zero) dash = { zero, glyph: dashBeside(zero) };
      return dash.glyph;
    });
    return this.add(prefix, new Font(face, spacing));
  }

  /** Names a font, such as one from `loadFont`. */
  add(name: string, font: Font): Font {
    if (!(font instanceof Font)) {
      throw new AshlarError('bad-font', `"${name}" is not a font. Give the awaited result of loadFont().`);
    }
    this.#fonts.set(name, font);
    return font;
  }

  getFont(name: string): Font | undefined {
    return this.#fonts.get(name);
  }

  /** @internal */
  require(name: string): Font {
    const font = this.#fonts.get(name);
    if (font) return font;
    throw new AshlarError('unknown-font', `There is no font "${name}". Set it up in hud.fonts first.`);
  }

  /** A line is as high as the font's patches reach. */
  #face(prefix: string, suffix: RegExp, find: Typeface['find']): Typeface {
    const patches = this.#patches;
    return {
      find,
      get lineHeight(): number {
        let lowest = 0;
        for (const [name, { top, height }] of patches) {
          if (name.startsWith(prefix) && suffix.test(name.slice(prefix.length)))
            lowest = Math.max(lowest, top + height);
        }
        return lowest || EMPTY_LINE_HEIGHT;
      },
    };
  }
}

function checkPrefix(prefix: string, longest: number): void {
  if (typeof prefix === 'string' && prefix.length > 0 && prefix.length <= longest) return;
  throw new AshlarError('bad-font', `"${prefix}" cannot be this font's prefix. Give 1 to ${longest} characters.`);
}

function patchGlyph(name: string, patch: Patch): Glyph {
  const { width, height, data, leftOffset = 0, topOffset = 0 } = patch ?? {};
  const sized = [width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_PATCH_SIZE);
  const placed = [leftOffset, topOffset].every((offset) => Math.abs(offset) <= MAX_PATCH_SIZE);
  if (sized && placed && data?.byteLength >= 4 * width * height)
    return bitmapGlyph(patch, 0 - leftOffset, 0 - topOffset);
  throw new AshlarError(
    'bad-font',
    `The patch "${name}" is not an image. Give { width, height, data } with four bytes a pixel, and sizes and ` +
      `offsets of at most ${MAX_PATCH_SIZE}.`,
  );
}

function dashBeside({ width, height, top }: Glyph): Glyph {
  const thickness = Math.ceil(height / 8);
  const bar = maskOf(Math.ceil(0.6 * width), thickness, () => 1);
  return bitmapGlyph(bar, 0, top + ((height - thickness) >> 1));
}

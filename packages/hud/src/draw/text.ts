import type { BlitColor, BlitOptions } from '@ashlar/blit';
import { AshlarError, type Pixels } from '@ashlar/core';
import { argbOf } from '@ashlar/core/internal';
import type { Font, Line } from '../font/font.ts';

/**
 * How text is drawn.
 *
 * @example
 * context.drawText('Paused', context.width / 2, 40, { align: 'center', scale: 2, shadow: true });
 */
export interface TextOptions {
  /** A font, or the name of one in `hud.fonts`. Default `hud.fonts.default`. */
  readonly font?: Font | string;
  /** Multiplies the glyphs' own colours. Default white. */
  readonly color?: BlitColor;
  /** A dark copy, one unit of the font right and down. It is no part of the width. */
  readonly shadow?: boolean;
  /** Which part of each line is at `x`. Default `'left'`. */
  readonly align?: 'left' | 'center' | 'right';
  readonly scale?: number;
  readonly opacity?: number;
  readonly additive?: boolean;
}

/** Where glyphs go. `density` is pixels a unit. */
export interface TextSurface {
  readonly density: number;
  blit(image: Pixels, options: BlitOptions): void;
}

const ALIGNMENTS = new Map([
  ['left', 0],
  ['center', 0.5],
  ['right', 1],
]);
const SHADOW_OPACITY = 0.7;

/** Draws a line whose left edge, middle or right edge is at `x`. */
export function drawLine(surface: TextSurface, line: Line, x: number, y: number, options: TextOptions): void {
  const { color = 0xffffffff, shadow, align = 'left', scale = 1, opacity = 1, additive } = options;
  const share = ALIGNMENTS.get(align);
  if (share === undefined) {
    throw new AshlarError('bad-text', `Text cannot be aligned "${align}". Use 'left', 'center' or 'right'.`);
  }
  const start = x - Math.floor(line.width * share) * scale;
  const pass = (offset: number, style: BlitOptions): void => {
    for (const { glyph, x: pen } of line.glyphs) {
      if (!glyph.image) continue;
      surface.blit(glyph.image(surface.density * scale), {
        x: start + (pen + glyph.left + offset) * scale,
        y: y + (glyph.top + offset) * scale,
        width: glyph.width * scale,
        height: glyph.height * scale,
        tint: style.tint,
        opacity: style.opacity,
        additive: style.additive,
      });
    }
  };
  if (shadow) pass(1, { tint: 0xff000000, opacity: SHADOW_OPACITY * opacity * ((argbOf(color) >>> 24) / 255) });
  pass(0, { tint: color, opacity, additive });
}

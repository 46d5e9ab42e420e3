import { AshlarError, type Color } from '@ashlar/core';
import { srgbWord } from '@ashlar/core/internal';

/**
 * A `Color`, or one with alpha: `'#rgba'`, `'#rrggbbaa'` or the number `0xaarrggbb`.
 *
 * @example
 * const dimmed: BlitColor = '#00000080'; // the same as 0x80000000
 */
export type BlitColor = Color | number;

/** sRGB bytes in a word, red lowest, with alpha scaled by `opacity`. */
export function colorWord(color: BlitColor, opacity: number): number {
  const argb = argbOf(color);
  const alpha = Math.round((argb >>> 24) * opacity);
  return ((alpha << 24) | ((argb & 0xff) << 16) | (argb & 0xff00) | ((argb >>> 16) & 0xff)) >>> 0;
}

function argbOf(color: BlitColor): number {
  // Bitwise operators give signed results, so both readings of 32 bits are taken.
  if (typeof color === 'number' && (color === color >>> 0 || color === (color | 0))) return color;
  if (typeof color === 'string' && /^#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i.test(color)) {
    const digits = color.length <= 5 ? color.slice(1).replace(/./g, '$&$&') : color.slice(1);
    const rgba = Number.parseInt(digits.padEnd(8, 'f'), 16);
    return (rgba << 24) | (rgba >>> 8);
  }
  if (typeof color === 'object') return 0xff000000 | srgbWord(color);
  throw new AshlarError(
    'bad-color',
    `${typeof color === 'string' ? JSON.stringify(color) : color} is not a colour. ` +
      "Use '#rrggbb', '#rrggbbaa', the number 0xaarrggbb or three linear numbers.",
  );
}

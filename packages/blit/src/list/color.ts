import type { Color } from '@ashlar/core';
import { argbOf } from '@ashlar/core/internal';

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

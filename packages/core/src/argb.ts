import { type Color, srgbWord } from './color.ts';
import { AshlarError } from './errors.ts';

/** A colour that may have alpha, as the 32 bits `0xaarrggbb`, which may read as a negative number. */
export function argbOf(color: Color | number): number {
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

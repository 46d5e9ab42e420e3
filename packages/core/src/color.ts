import { AshlarError } from './errors.ts';

/** `'#rgb'` or `'#rrggbb'` in sRGB, as in CSS, or three numbers in linear light. */
export type Color = string | readonly [number, number, number];

/** Decodes one sRGB channel, 0 to 1. */
export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** Encodes one linear channel, 0 to 1. */
export function linearToSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/**
 * A colour's red, green and blue in linear light.
 *
 * @example
 * linearColor('#ff8000'); // [1, 0.216, 0]
 */
export function linearColor(color: Color): [number, number, number] {
  if (typeof color === 'string' && /^#([0-9a-f]{3}){1,2}$/i.test(color)) {
    const digits = color.length === 4 ? color.slice(1).replace(/./g, '$&$&') : color.slice(1);
    const channel = (start: number): number => srgbToLinear(Number.parseInt(digits.slice(start, start + 2), 16) / 255);
    return [channel(0), channel(2), channel(4)];
  }
  if (typeof color === 'object' && color?.length === 3) {
    const channels: [number, number, number] = [color[0], color[1], color[2]];
    if (channels.every(Number.isFinite)) return channels;
  }
  throw new AshlarError('bad-color', `${spell(color)} is not a colour. Use '#rrggbb' or three linear numbers.`);
}

/** A colour as 0xRRGGBB in sRGB. Channels outside 0 to 1 are clamped. */
export function srgbWord(color: Color): number {
  const byteOf = (linear: number): number => Math.round(255 * linearToSrgb(Math.min(Math.max(linear, 0), 1)));
  return linearColor(color).reduce((rgb, linear) => (rgb << 8) | byteOf(linear), 0);
}

/** As source code would have it. JSON alone shows NaN as null. */
function spell(value: unknown): string {
  if (Array.isArray(value)) return `[${Array.from(value, spell).join(', ')}]`;
  return typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value);
}

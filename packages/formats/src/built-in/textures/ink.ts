/** An sRGB colour, `0xRRGGBB`. The byte above it is its transparency, so a plain colour is opaque. */
export type Ink = number;

export const CLEAR: Ink = 0xff000000;
export const WHITE: Ink = 0xffffff;
export const SOOT: Ink = 0x1c1b1b;
export const STEEL: Ink = 0xaeb0b2;

export function channels(ink: Ink): [red: number, green: number, blue: number, alpha: number] {
  return [(ink >>> 16) & 255, (ink >>> 8) & 255, ink & 255, 255 - (ink >>> 24)];
}

const byte = (value: number): number => Math.max(0, Math.min(255, Math.round(value)));

function inkOf(red: number, green: number, blue: number, alpha: number): Ink {
  return (((255 - byte(alpha)) << 24) | (byte(red) << 16) | (byte(green) << 8) | byte(blue)) >>> 0;
}

/** Darker below 1, lighter above. */
export function shade(ink: Ink, factor: number): Ink {
  return inkOf(((ink >>> 16) & 255) * factor, ((ink >>> 8) & 255) * factor, (ink & 255) * factor, 255 - (ink >>> 24));
}

export function mix(from: Ink, to: Ink, share: number): Ink {
  const target = channels(to);
  const [red, green, blue, alpha] = channels(from).map((value, i) => value + (target[i] - value) * share);
  return inkOf(red, green, blue, alpha);
}

/** `opacity` is 0..1. */
export function translucent(ink: Ink, opacity: number): Ink {
  const [red, green, blue] = channels(ink);
  return inkOf(red, green, blue, 255 * opacity);
}

/** The ink that a value in 0..1 falls on. */
export function pick<Value = Ink>(inks: readonly Value[], value: number): Value {
  return inks[Math.max(0, Math.min(inks.length - 1, Math.floor(value * inks.length)))];
}

import { expect } from 'vitest';

export const BLACK = [0, 0, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const YELLOW = [255, 255, 0, 255];

/** Linear red, green and blue as an opaque pixel. */
export function encoded(linear) {
  const curve = (value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
  return [...linear.map((value) => Math.round(255 * curve(Math.min(Math.max(value, 0), 1)))), 255];
}

/** An sRGB byte in linear light. */
export function decoded(byte) {
  return byte / 255 <= 0.04045 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4;
}

export function pixelAt({ width, data }, x, y) {
  const at = 4 * (y * width + x);
  return [data[at], data[at + 1], data[at + 2], data[at + 3]];
}

export function centerOf(picture) {
  return pixelAt(picture, picture.width >> 1, picture.height >> 1);
}

export function isNear(pixel, expected, tolerance = 0) {
  return expected.every((value, channel) => Math.abs(pixel[channel] - value) <= tolerance);
}

export function expectColor(pixel, expected, tolerance = 1) {
  expect(isNear(pixel, expected, tolerance), `${pixel} should be ${expected}`).toBe(true);
}

/** `expected` is a colour, a picture, or a function of x and y that may give undefined where anything will do. */
export function expectPicture(picture, expected, tolerance = 0) {
  if (expected.data) expect([picture.width, picture.height]).toEqual([expected.width, expected.height]);
  const wantedAt = expected.data ? (x, y) => pixelAt(expected, x, y) : expected.call ? expected : () => expected;
  const first = [];
  let [checked, wrong] = [0, 0];
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const wanted = wantedAt(x, y);
      if (!wanted) continue;
      checked++;
      let error = 0;
      for (let channel = 0; channel < 4; channel++) {
        error = Math.max(error, Math.abs(picture.data[4 * (y * picture.width + x) + channel] - wanted[channel]));
      }
      if (error <= tolerance) continue;
      if (wrong++ < 4) first.push(`(${x}, ${y}) is ${pixelAt(picture, x, y)}, not ${wanted}`);
    }
  }
  expect(checked, 'pixels checked').toBeGreaterThan(0);
  expect(wrong, `wrong pixels among ${checked}: ${first.join('; ')}`).toBe(0);
}

/** How many pixels have each colour, by `'r,g,b,a'`. */
export function histogram({ data }) {
  const counts = new Map();
  for (const word of new Uint32Array(data.buffer)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return Object.fromEntries([...counts].map(([word, count]) => [new Uint8Array(Uint32Array.of(word).buffer), count]));
}

export function countOf(picture, color) {
  return histogram(picture)[color] ?? 0;
}

/** Expects `reference`'s colour wherever the eight pixels around agree with it: all but edge pixels. */
export function awayFromEdges(reference) {
  const { width, height, data } = reference;
  const words = new Uint32Array(data.buffer);
  return (x, y) => {
    if (x === 0 || y === 0 || x === width - 1 || y === height - 1) return undefined;
    for (let around = 0; around < 9; around++) {
      const neighbour = (y + Math.floor(around / 3) - 1) * width + x + (around % 3) - 1;
      if (words[neighbour] !== words[y * width + x]) return undefined;
    }
    return pixelAt(reference, x, y);
  };
}

export function countDiffering(a, b) {
  const others = new Uint32Array(b.data.buffer);
  return new Uint32Array(a.data.buffer).reduce((count, word, at) => count + Number(word !== others[at]), 0);
}

const HEAT = [
  [0.1, 0.2, 0.8],
  [0.1, 0.7, 0.3],
  [0.95, 0.85, 0.1],
  [0.9, 0.15, 0.1],
  [1, 1, 1],
];

/** The overdraw view's colour for a count, over black. Each count up to 16 has its own. */
export function heatOf(count) {
  if (count === 0) return BLACK;
  const doublings = Math.min(Math.log2(count), 4);
  const [from, to] = [HEAT[Math.floor(doublings)], HEAT[Math.ceil(doublings)]];
  return [...from.map((value, channel) => Math.round(255 * (value + (to[channel] - value) * (doublings % 1)))), 255];
}

import { linearToSrgb, type Pixels, srgbToLinear } from '@ashlar/core';

/** Fine enough that every sRGB byte survives the round trip. */
const LINEAR_STEPS = 16383;

/** The image and each half of it, down to one pixel. Channels are averaged apart, as a GPU's sampler would. */
export function mipChain(image: Pixels, srgb: boolean): Pixels[] {
  const average = srgb ? srgbAverage() : linearAverage;
  const levels = [image];
  for (let last = image; last.width > 1 || last.height > 1; levels.push(last)) last = halve(last, average);
  return levels;
}

/** A word a pixel. */
export function pixelWords({ data }: Pixels): Uint32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** Levels end to end, after a table of where each starts: the form of a Mask's or a Sprite's `levels`. */
export function withLevelTable(levels: readonly Uint32Array[]): Uint32Array {
  const words = new Uint32Array(levels.reduce((sum, level) => sum + level.length + 1, 0));
  let start = levels.length;
  levels.forEach((level, index) => {
    words[index] = start;
    words.set(level, start);
    start += level.length;
  });
  return words;
}

type Average = (a: number, b: number, c: number, d: number) => number;

function halve(image: Pixels, average: Average): Pixels {
  const [width, height] = [Math.max(image.width >> 1, 1), Math.max(image.height >> 1, 1)];
  const source = pixelWords(image);
  const target = new Uint32Array(width * height);
  const right = Math.min(image.width - 1, 1);
  const down = Math.min(image.height - 1, 1) * image.width;
  const square = (at: number): number =>
    average(source[at], source[at + right], source[at + down], source[at + down + right]);
  // Along an odd side, a pixel of the half spans three: the mean of two squares that overlap by one.
  const [oddRight, oddDown] = [image.width % 2 ? right : 0, image.height % 2 ? down : 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 2 * (y * image.width + x);
      target[y * width + x] =
        oddRight + oddDown === 0
          ? square(at)
          : average(square(at), square(at + oddRight), square(at + oddDown), square(at + oddRight + oddDown));
    }
  }
  return { width, height, data: new Uint8Array(target.buffer) };
}

/** Two channels at a time. */
function linearAverage(a: number, b: number, c: number, d: number): number {
  const mask = 0x00ff00ff;
  const even = (a & mask) + (b & mask) + (c & mask) + (d & mask) + 0x00020002;
  const odd = ((a >>> 8) & mask) + ((b >>> 8) & mask) + ((c >>> 8) & mask) + ((d >>> 8) & mask) + 0x00020002;
  return ((even >>> 2) & mask) | (((odd >>> 2) & mask) << 8);
}

let srgbTables: [decode: Uint16Array, encode: Uint8Array] | undefined;

function srgbAverage(): Average {
  srgbTables ??= [
    Uint16Array.from({ length: 256 }, (_, byte) => Math.round(srgbToLinear(byte / 255) * LINEAR_STEPS)),
    Uint8Array.from({ length: LINEAR_STEPS + 1 }, (_, step) => Math.round(linearToSrgb(step / LINEAR_STEPS) * 255)),
  ];
  const [decode, encode] = srgbTables;
  const channel: Average = (a, b, c, d) =>
    encode[(decode[a & 255] + decode[b & 255] + decode[c & 255] + decode[d & 255] + 2) >> 2];
  return (a, b, c, d) =>
    channel(a, b, c, d) |
    (channel(a >> 8, b >> 8, c >> 8, d >> 8) << 8) |
    (channel(a >> 16, b >> 16, c >> 16, d >> 16) << 16) |
    ((((a >>> 24) + (b >>> 24) + (c >>> 24) + (d >>> 24) + 2) >> 2) << 24);
}

import { linearToSrgb, type Pixels } from '@ashlar/core';
import { bleedColor } from './bleed-color.ts';
import { coverageOf, keepCoverage } from './coverage.ts';
import { LINEAR, weightOf } from './linear-texels.ts';
import type { Sprite } from './sprite.ts';

/** Linear red, green and blue times alpha, then alpha: the form in which texels can be averaged. */
interface Level {
  readonly width: number;
  readonly height: number;
  readonly data: Float32Array;
}

/** A sprite's texels by frame, then by mip level down to 1x1, in sRGB with straight alpha. Computed on each call. */
export function spriteFrames(sprite: Sprite): Pixels[][] {
  return sprite.frames.map((frame) => mipChain(frame, sprite.cutout));
}

function mipChain(image: Pixels, cutout: boolean): Pixels[] {
  const chain = [bleedColor({ ...image, data: image.data.slice() })];
  const coverage = coverageOf(image);
  // Each level comes from the unrounded one above, whose alpha has not been rescaled.
  for (let level = premultiply(image); level.width > 1 || level.height > 1; ) {
    level = halve(level);
    const pixels = toPixels(level);
    if (cutout) keepCoverage(pixels, level.data, coverage);
    chain.push(bleedColor(pixels));
  }
  return chain;
}

function premultiply({ width, height, data: bytes }: Pixels): Level {
  const data = new Float32Array(bytes.length);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = weightOf(bytes[at + 3]);
    for (let channel = 0; channel < 3; channel++) data[at + channel] = LINEAR[bytes[at + channel]] * alpha;
    data[at + 3] = alpha;
  }
  return { width, height, data };
}

/** A box filter. Along an odd side, a texel that two boxes share counts in each by the part that it covers. */
function halve(source: Level): Level {
  const width = Math.max(source.width >> 1, 1);
  const height = Math.max(source.height >> 1, 1);
  const boxWidth = source.width / width;
  const boxHeight = source.height / height;
  const data = new Float32Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    const top = y * boxHeight;
    const bottom = Math.min(top + boxHeight, source.height);
    for (let x = 0; x < width; x++, to += 4) {
      const left = x * boxWidth;
      const right = Math.min(left + boxWidth, source.width);
      for (let row = Math.floor(top); row < bottom; row++) {
        const rowShare = (Math.min(row + 1, bottom) - Math.max(row, top)) / boxHeight;
        for (let column = Math.floor(left); column < right; column++) {
          const share = (rowShare * (Math.min(column + 1, right) - Math.max(column, left))) / boxWidth;
          const from = (row * source.width + column) * 4;
          for (let channel = 0; channel < 4; channel++) data[to + channel] += source.data[from + channel] * share;
        }
      }
    }
  }
  return { width, height, data };
}

function toPixels({ width, height, data }: Level): Pixels {
  const bytes = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    for (let channel = 0; channel < 3; channel++) {
      bytes[at + channel] = Math.round(linearToSrgb(data[at + channel] / alpha) * 255);
    }
    bytes[at + 3] = Math.round(alpha * 255);
  }
  return { width, height, data: bytes };
}

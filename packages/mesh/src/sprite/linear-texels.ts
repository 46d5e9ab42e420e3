import { type Pixels, srgbToLinear } from '@ashlar/core';

/** By sRGB byte. */
export const LINEAR: Float32Array = /* @__PURE__ */ Float32Array.from({ length: 256 }, (_, byte) =>
  srgbToLinear(byte / 255),
);

/** An image with no alpha at all still has colour for the solid layer, so a clear texel keeps a trace of weight. */
const LEAST_ALPHA = 2 ** -40;

/** How much a texel's colour counts in a mean. */
export function weightOf(alphaByte: number): number {
  return alphaByte / 255 || LEAST_ALPHA;
}

/** Linear red, green and blue, weighted by alpha, then the mean alpha. */
export function meanTexel({ data }: Pixels): number[] {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < data.length; at += 4) {
    const alpha = weightOf(data[at + 3]);
    for (let channel = 0; channel < 3; channel++) sums[channel] += LINEAR[data[at + channel]] * alpha;
    sums[3] += alpha;
  }
  return sums.map((sum, channel) => sum / (channel < 3 ? sums[3] : data.length / 4));
}

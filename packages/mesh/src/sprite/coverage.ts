import type { Pixels } from '@ashlar/core';

/** The least 8-bit alpha that passes the cutoff of 0.5. */
const PASSING = 128;

/** The share of an image's texels that pass the alpha test. */
export function coverageOf({ width, height, data }: Pixels): number {
  let passing = 0;
  for (let at = 3; at < data.length; at += 4) if (data[at] >= PASSING) passing++;
  return passing / (width * height);
}

/**
 * Rescales a mip level's alpha so that `coverage` of its texels pass, to the nearest texel, and at least one if any did
 * at full size. `exact` holds the level's unrounded RGBA.
 */
export function keepCoverage({ width, height, data }: Pixels, exact: Float32Array, coverage: number): void {
  if (coverage === 0) return;
  const count = width * height;
  const alphaOf = (texel: number): number => exact[texel * 4 + 3];
  // A regular pattern averages to equal alphas, which no scale can part: those take turns in a dither's order.
  const turns = Float64Array.from({ length: count }, (_, texel) => ditherAt(texel % width, Math.floor(texel / width)));
  const ranked = Uint32Array.from(turns.keys()).sort((a, b) => alphaOf(b) - alphaOf(a) || turns[a] - turns[b]);
  const passing = Math.max(1, Math.round(coverage * count));
  const weakest = alphaOf(ranked[passing - 1]);
  const strongestFailing = passing < count ? alphaOf(ranked[passing]) : 0;
  const alreadyRight = weakest >= 0.5 && strongestFailing < 0.5;
  const scale = alreadyRight ? 1 : 1 / (weakest + strongestFailing);
  for (let rank = 0; rank < count; rank++) {
    const alpha = Math.min(255, Math.round(alphaOf(ranked[rank]) * scale * 255));
    data[ranked[rank] * 4 + 3] = rank < passing ? Math.max(alpha, PASSING) : Math.min(alpha, PASSING - 1);
  }
}

/** Bayer's ordered dither, 0 to 1. */
function ditherAt(x: number, y: number): number {
  let value = 0;
  for (let bit = 0, weight = 1 / 4; (x | y) >> bit !== 0; bit++, weight /= 4) {
    value += weight * (2 * (((x ^ y) >> bit) & 1) + ((y >> bit) & 1));
  }
  return value;
}

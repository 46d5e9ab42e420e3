import type { Pixels } from '@ashlar/core';
import type { EncodedPicture } from '../page/capture.ts';

export interface Difference {
  /** Pixels that either picture covers. */
  readonly covered: number;
  /** The share of those that only one covers. */
  readonly coverage: number;
  /** The mean absolute difference of a colour channel, 0 to 255, over the pixels that both cover. */
  readonly color: number;
}

export function decodePicture({ width, height, base64 }: EncodedPicture): Pixels {
  return { width, height, data: Buffer.from(base64, 'base64') };
}

/** Of two pictures of one size on transparent backgrounds. If they share no pixel, they differ as much as can be. */
export function differenceOf({ data: a }: Pixels, { data: b }: Pixels): Difference {
  let [either, both, sum] = [0, 0, 0];
  for (let at = 0; at < a.length; at += 4) {
    if (a[at + 3] > 0 || b[at + 3] > 0) either++;
    if (a[at + 3] === 0 || b[at + 3] === 0) continue;
    both++;
    for (let channel = at; channel < at + 3; channel++) sum += Math.abs(a[channel] - b[channel]);
  }
  if (both === 0) return { covered: either, coverage: 1, color: 255 };
  return { covered: either, coverage: (either - both) / either, color: sum / (3 * both) };
}

export function describeDifference({ coverage, color }: Difference): string {
  return `coverage ${(coverage * 100).toFixed(3)}%, colour ${color.toFixed(2)}/255`;
}

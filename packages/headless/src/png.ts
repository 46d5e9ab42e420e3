import { AshlarError, type Pixels } from '@ashlar/core';
import { pixelsProblem } from '@ashlar/core/internal';
import { encode } from 'fast-png';

/**
 * The bytes of an 8-bit RGBA PNG file with straight alpha. Fails with the code `bad-pixels` where the size and the
 * data disagree.
 *
 * @example
 * await writeFile('out.png', encodePng(await renderer.getPixels()));
 */
export function encodePng(pixels: Pixels): Uint8Array {
  const problem = pixelsProblem(pixels);
  if (problem) throw new AshlarError('bad-pixels', `The picture ${problem}.`);
  const { width, height, data } = pixels;
  return encode({ width, height, data, channels: 4, depth: 8 });
}

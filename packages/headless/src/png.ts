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
export function encodePng({ width, height, data }: Pixels): Uint8Array {
  const problem = pixelsProblem({ width, height, data });
  if (problem) throw new AshlarError('bad-pixels', `The picture ${problem}.`);
  return encode({ width, height, data, channels: 4, depth: 8 });
}

import { AshlarError, type Pixels } from '@ashlar/core';
import { encode } from 'fast-png';

/**
 * The bytes of an 8-bit RGBA PNG file with straight alpha. Fails with the code `bad-pixels` where the size and the
 * data disagree.
 *
 * @example
 * await writeFile('out.png', encodePng(await renderer.getPixels()));
 */
export function encodePng({ width, height, data }: Pixels): Uint8Array {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new AshlarError('bad-pixels', `A picture's sides must be whole numbers above 0, not ${width}x${height}.`);
  }
  if (data?.length !== width * height * 4) {
    throw new AshlarError(
      'bad-pixels',
      `A ${width}x${height} picture needs ${width * height * 4} bytes of RGBA with no row padding, not ${data?.length}.`,
    );
  }
  return encode({ width, height, data, channels: 4, depth: 8 });
}

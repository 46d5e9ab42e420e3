import type { Pixels } from './model-data.ts';

/** What keeps a user's value from being RGBA bytes, if anything. It ends a sentence about the image, with no full stop. */
export function pixelsProblem(image: Partial<Pixels> | undefined, leastSide = 1): string | undefined {
  const { width = Number.NaN, height = Number.NaN, data } = image ?? {};
  if (![width, height].every((side) => Number.isInteger(side) && side >= leastSide)) {
    return `is not an image, at ${width}x${height}. Pass { width, height, data } with whole sides from ${leastSide}`;
  }
  if (data?.BYTES_PER_ELEMENT !== 1) return 'needs its data as bytes, in a Uint8Array';
  if (data.length === 4 * width * height) return undefined;
  return `is ${width}x${height} with ${data.length} bytes. Pass ${4 * width * height}, as RGBA with no row padding`;
}

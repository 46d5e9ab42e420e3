import type { BlitSource } from '@ashlar/blit';
import type { Pixels } from '@ashlar/core';

const own = new WeakSet<object>();

/** Marks an image as made by this package. Unlike a user's, it is never written to, so copies of it stay true. */
export function ownImage(pixels: Pixels): Pixels {
  own.add(pixels);
  return pixels;
}

export function isOwnImage(source: BlitSource): source is Pixels {
  return own.has(source);
}

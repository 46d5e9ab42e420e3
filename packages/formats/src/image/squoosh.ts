import type { Pixels } from '@ashlar/core';
import type { EmscriptenOptions } from '../emscripten.ts';

/** Squoosh's builds of MozJPEG and libwebp. Their own declarations need globals that do not resolve from here. */
export type SquooshFactory<Rest extends unknown[]> = (
  options: EmscriptenOptions,
) => Promise<{ decode(bytes: Uint8Array, ...rest: Rest): ImageData | null }>;

export function pixelsOf(image: ImageData | null): Pixels {
  if (!image) throw new Error('It is damaged or animated.');
  const { width, height, data } = image;
  return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
}

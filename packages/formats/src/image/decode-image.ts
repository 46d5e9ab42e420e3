import type { Pixels } from '@ashlar/core';
import { imageDimensionsFromData } from 'image-dimensions';

/** Throws a plain `Error` that says why an image cannot be decoded; calls `damaged` if only a part of it could. */
export type ImageDecoder = (bytes: Uint8Array, damaged: () => void) => Promise<Pixels>;

/**
 * The browser's own decoders are no use here: a canvas premultiplies alpha, which loses the colour of transparent
 * texels, and Node has none. These give the same bytes everywhere.
 */
const DECODERS: Partial<Record<string, () => Promise<ImageDecoder>>> = {
  png: async () => (await import('./png.ts')).decodePng,
  jpeg: async () => (await import('./jpeg.ts')).decodeJpeg,
  webp: async () => (await import('./webp.ts')).decodeWebp,
};

export interface ImageHeader {
  readonly width: number;
  readonly height: number;
  loadDecoder(): Promise<ImageDecoder>;
}

/** An image's size and kind, by its content and without decoding it. `undefined` unless it is PNG, JPEG or WebP. */
export function readImageHeader(bytes: Uint8Array): ImageHeader | undefined {
  const header = imageDimensionsFromData(bytes);
  const loadDecoder = header && DECODERS[header.type];
  return loadDecoder && { width: header.width, height: header.height, loadDecoder };
}

import { BLIT_BGRA, BLIT_OPAQUE, BLIT_ROW_ALIGNMENT } from '@ashlar/wgsl';
import { type Image, isCopyable, isPacked, isTexture, type PixelArray } from '../list/sources.ts';
import type { StoredImage } from '../plan/records.ts';

/** The room of one image among the texels. */
export interface Slot extends StoredImage {
  readonly words: number;
  /** Of the pixels that were uploaded. */
  revision?: number;
}

export const WHITE: PixelArray = { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) };

/** Offsets of bindings and the rows of copies both need 256 bytes. */
const aligned = (words: number): number => Math.ceil(words / BLIT_ROW_ALIGNMENT) * BLIT_ROW_ALIGNMENT;

export function slotAt(address: number, image: Image): Slot {
  if (isTexture(image)) {
    const rowStride = aligned(image.width);
    const flags = isCopyable(image) && image.format.startsWith('bgra') ? BLIT_BGRA : 0;
    return { address, rowStride, flags, words: rowStride * image.height };
  }
  // In memory, 0xaarrggbb is the bytes B, G, R, A.
  const flags = isPacked(image) ? BLIT_BGRA | (image.hasAlpha ? 0 : BLIT_OPAQUE) : 0;
  return { address, rowStride: image === WHITE ? 0 : image.width, flags, words: aligned(image.width * image.height) };
}

export function bytesOf(images: readonly Image[]): number {
  return images.reduce((sum, image) => sum + 4 * slotAt(0, image).words, 0);
}

import { AshlarError, type Pixels } from '@ashlar/core';
import type { PassContext, TextureHandle } from '@ashlar/graph';

/**
 * An image with a number for each pixel, top row first, as jPCT has it.
 *
 * @example
 * const redAndBlue: PackedPixels = { width: 2, height: 1, data: Int32Array.of(0xff0000, 0x0000ff) };
 */
export interface PackedPixels {
  readonly width: number;
  readonly height: number;
  /** `0xrrggbb`, or `0xaarrggbb` with `hasAlpha`. */
  readonly data: Int32Array | Uint32Array;
  /** Default false: the top byte is ignored. */
  readonly hasAlpha?: boolean;
}

/** Clamped bytes are those of an `ImageData`. */
export type PixelArray = Pixels | PackedPixels | (Omit<Pixels, 'data'> & { readonly data: Uint8ClampedArray });

export type Image = PixelArray | GPUTexture;

/**
 * What a blit draws: pixels, a texture, a texture of the graph, or a function that is asked for an image when the list
 * is drawn. If that gives `undefined`, the blit is left out.
 *
 * @example
 * const minimap: BlitSource = () => renderTarget.texture;
 */
export type BlitSource = Image | TextureHandle | ((context: PassContext) => Image | undefined);

const revisions = new WeakMap<PixelArray, number>();

/**
 * Says that a pixel array was written to. Compositors know an image by its object, and upload it only when it is new
 * to them or marked.
 *
 * @example
 * pixels.data.fill(255);
 * markChanged(pixels);
 */
export function markChanged(pixels: PixelArray): void {
  checkPixels(pixels);
  revisions.set(pixels, revisionOf(pixels) + 1);
}

export function revisionOf(pixels: PixelArray): number {
  return revisions.get(pixels) ?? 0;
}

export function isTexture(image: Image): image is GPUTexture {
  return 'createView' in image;
}

export function isPacked(pixels: PixelArray): pixels is PackedPixels {
  return pixels.data.BYTES_PER_ELEMENT === 4;
}

/** Whether only the pass that draws it can tell which image it is. */
export function isLate(source: BlitSource): source is Exclude<BlitSource, Image> {
  return typeof source === 'function' || (source as TextureHandle | undefined)?.kind === 'texture';
}

export function resolveSource(source: BlitSource, context: PassContext): Image | undefined {
  if (!isLate(source)) return source;
  return typeof source === 'function' ? source(context) : context.texture(source);
}

/** Whether a texture's bytes are texels as they stand. Those of other formats go through a kernel. */
export function isCopyable({ format, usage }: GPUTexture): boolean {
  return /^(rgba|bgra)8unorm/.test(format) && (usage & GPUTextureUsage.COPY_SRC) !== 0;
}

export function checkImage(image: Image): void {
  if (typeof image === 'object' && image && isTexture(image)) checkTexture(image);
  else checkPixels(image);
}

function checkTexture(texture: GPUTexture): void {
  const { label, format, dimension, sampleCount, usage } = texture;
  if (dimension !== '2d' || sampleCount > 1 || /int$|^depth|^stencil/.test(format)) {
    throw badSource(
      `is the ${dimension} ${format} texture "${label}" with a sample count of ${sampleCount}. ` +
        'Give a 2d texture of a unorm or float colour format, with one sample.',
    );
  }
  if (!(usage & GPUTextureUsage.TEXTURE_BINDING) && !isCopyable(texture)) {
    throw badSource(
      `is the texture "${label}", which cannot be read. Add GPUTextureUsage.TEXTURE_BINDING to its usage.`,
    );
  }
}

const PIXEL_ARRAYS = new Set(['Uint8Array', 'Uint8ClampedArray', 'Int32Array', 'Uint32Array']);

function checkPixels(pixels: PixelArray): void {
  if (!PIXEL_ARRAYS.has(pixels?.data?.[Symbol.toStringTag])) {
    throw badSource(
      `is ${String(pixels).slice(0, 40)}. Give a GPUTexture, or { width, height, data } with RGBA bytes in a ` +
        'Uint8Array or packed pixels in an Int32Array.',
    );
  }
  const { width, height, data } = pixels;
  if (width !== width >>> 0 || height !== height >>> 0 || data.byteLength < width * height * 4) {
    throw badSource(
      `is ${width}x${height} pixels in ${data.byteLength} bytes. Give a size in whole pixels, and four bytes for each.`,
    );
  }
}

function badSource(problem: string): AshlarError {
  return new AshlarError('bad-source', `A blit's source ${problem}`);
}

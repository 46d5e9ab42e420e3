import type { PassContext } from '@ashlar/graph';
import { BLIT_CONVERT, workgroupsFor } from '@ashlar/wgsl';
import type { Rectangle } from '../list/options.ts';
import { type Image, isCopyable, isTexture, type PixelArray, revisionOf } from '../list/sources.ts';
import type { StoredImage } from '../plan/records.ts';
import { GrowingBuffer } from './growing-buffer.ts';
import { computeKernel } from './kernels.ts';
import { bytesOf, type Slot, slotAt, WHITE } from './slots.ts';

/**
 * All of a list's images in one buffer, since a kernel can bind only a few textures. New images are appended. When
 * there is no room, it starts again with those that are wanted now.
 */
export class TexelStore {
  readonly #buffer: GrowingBuffer;
  readonly #device: GPUDevice;
  /** Weak, so that an image that the user has let go of is not held here. */
  #slots = new WeakMap<Image, Slot>();
  #end = 0;
  #filled: GPUBuffer | undefined;
  /** Periods end with `trim`. These are the last in which each image was used, and the words of this one's images. */
  readonly #periods = new WeakMap<Image, number>();
  #period = 0;
  #periodWords = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.#buffer = new GrowingBuffer(device, 'images');
  }

  get bytes(): number {
    return this.#buffer.bytes;
  }

  /** Makes room for some images, and brings in the part of each that is wanted. */
  load(context: PassContext, wanted: ReadonlyMap<Image, Rectangle>): GPUBuffer {
    const images = [WHITE, ...wanted.keys()];
    const buffer = this.#makeRoom(images);
    for (const image of images) {
      if (this.#isMissing(image)) {
        this.#slots.set(image, slotAt(this.#end, image));
        this.#end += this.#slotOf(image).words;
      }
      if (this.#periods.get(image) !== this.#period) this.#periodWords += this.#slotOf(image).words;
      this.#periods.set(image, this.#period);
    }
    for (const image of images) if (!isTexture(image)) this.#upload(image, buffer);
    for (const [image, part] of wanted) if (isTexture(image)) this.#fetch(context, image, part, buffer);
    return buffer;
  }

  /** Of an image that was loaded, or with none of the white texel that fills are made of. */
  find(image: Image | undefined): StoredImage {
    return this.#slotOf(image ?? WHITE);
  }

  /** Frees the buffer if the images that were used since the last call fill little of it. */
  trim(): void {
    this.#buffer.trim(4 * this.#periodWords);
    this.#periodWords = 0;
    this.#period++;
  }

  dispose(): void {
    this.#buffer.dispose();
  }

  #makeRoom(images: readonly Image[]): GPUBuffer {
    const missing = images.filter((image) => this.#isMissing(image));
    const keepingAll = 4 * this.#end + bytesOf(missing);
    // An image that was pushed out and is back shows that images take turns, so the buffer grows to hold them all.
    const takingTurns = missing.some((image) => this.#periods.get(image) === this.#period);
    const buffer = this.#buffer.reserve(
      Math.max(bytesOf(images), takingTurns ? Math.min(keepingAll, this.#buffer.limit) : 0),
    );
    if (buffer !== this.#filled || keepingAll > buffer.size) {
      this.#slots = new WeakMap();
      this.#end = 0;
      this.#filled = buffer;
    }
    return buffer;
  }

  /** An object may also have been given another size or layout since it was stored. */
  #isMissing(image: Image): boolean {
    const [slot, needed] = [this.#slots.get(image), slotAt(0, image)];
    return slot?.words !== needed.words || slot.rowStride !== needed.rowStride || slot.flags !== needed.flags;
  }

  #slotOf(image: Image): Slot {
    return this.#slots.get(image) as Slot;
  }

  #upload(pixels: PixelArray, buffer: GPUBuffer): void {
    const slot = this.#slotOf(pixels);
    if (slot.revision === revisionOf(pixels)) return;
    const { data, width, height } = pixels;
    this.#device.queue.writeBuffer(buffer, 4 * slot.address, data.buffer, data.byteOffset, 4 * width * height);
    slot.revision = revisionOf(pixels);
  }

  /** Nothing tells when a texture changes, so it is fetched in every frame. */
  #fetch(context: PassContext, texture: GPUTexture, { x, y, width, height }: Rectangle, buffer: GPUBuffer): void {
    const { address, rowStride } = this.#slotOf(texture);
    if (isCopyable(texture)) {
      const destination = { buffer, offset: 4 * (address + y * rowStride + x), bytesPerRow: 4 * rowStride };
      context.encoder.copyTextureToBuffer({ texture, origin: [x, y] }, destination, [width, height]);
      return;
    }
    const convert = computeKernel(this.#device, BLIT_CONVERT, { BLIT_ENCODES: /float$|srgb$/.test(texture.format) });
    const workgroups = workgroupsFor((y + height) * rowStride);
    convert.dispatch(context, { source: texture, converted: buffer }, workgroups, 4 * address);
  }
}

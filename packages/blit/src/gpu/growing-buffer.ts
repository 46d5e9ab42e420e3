import { AshlarError } from '@ashlar/core';
import type { WordList } from '../plan/word-list.ts';

/** Room for one of any struct, which a binding must have. */
const LEAST_BYTES = 256;

/** A buffer that is replaced, with its contents lost, when it is too small. */
export class GrowingBuffer {
  /** The most bytes that it can have. */
  readonly limit: number;
  readonly #device: GPUDevice;
  readonly #label: string;
  readonly #usage: number;
  #buffer: GPUBuffer | undefined;
  /** The most that was asked for since the last `trim`. */
  #peak = 0;

  constructor(device: GPUDevice, label: string, usage: number = GPUBufferUsage.STORAGE) {
    this.limit = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
    this.#device = device;
    this.#label = label;
    this.#usage = usage | GPUBufferUsage.COPY_DST;
  }

  get bytes(): number {
    return this.#buffer?.size ?? 0;
  }

  /** It grows by half again, so that a list that wavers in length settles on one buffer. */
  reserve(bytes: number): GPUBuffer {
    this.#peak = Math.max(this.#peak, bytes);
    if (this.#buffer && this.#buffer.size >= bytes) return this.#buffer;
    const { limit } = this;
    if (bytes > limit) {
      throw new AshlarError(
        'resource-too-large',
        `A list's ${this.#label} take ${bytes} bytes, past this device's limit of ${limit}. ` +
          'Split the list, or request a device with a higher maxStorageBufferBindingSize.',
      );
    }
    this.dispose();
    const size = Math.min(Math.ceil((1.5 * bytes) / LEAST_BYTES || 1) * LEAST_BYTES, limit - (limit % 4));
    this.#buffer = this.#device.createBuffer({ label: `blit ${this.#label}`, size, usage: this.#usage });
    return this.#buffer;
  }

  upload({ words, length }: Pick<WordList, 'words' | 'length'>): GPUBuffer {
    const buffer = this.reserve(length * 4);
    if (length > 0) this.#device.queue.writeBuffer(buffer, 0, words, 0, length);
    return buffer;
  }

  /** Frees it if less than a quarter has been wanted since the last call. */
  trim(wanted: number = this.#peak): void {
    if (this.bytes > 4 * Math.max(wanted, LEAST_BYTES)) this.dispose();
    this.#peak = 0;
  }

  dispose(): void {
    this.#buffer?.destroy();
    this.#buffer = undefined;
  }
}

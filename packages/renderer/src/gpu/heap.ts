import { AshlarError, srgbToLinear } from '@ashlar/core';
import { SRGB_TABLE_WORDS } from '@ashlar/wgsl';
import { Lease } from './lease.ts';
import { maxBindingBytes, mebibytes } from './limits.ts';
import { RangeAllocator } from './range-allocator.ts';

const FIRST_WORDS = 1 << 16;
/** Small writes that follow on from each other are sent together, up to this many words. */
const PENDING_WORDS = 1 << 14;

/** The one buffer that holds a scene. Addresses and sizes are in words. */
export class Heap {
  #buffer: GPUBuffer;
  readonly #device: GPUDevice;
  readonly #reclaim: () => void;
  readonly #ranges = new RangeAllocator();
  readonly #pending = new Uint32Array(PENDING_WORDS);
  /** Ranges that have been given back, but that a frame may still read. Undefined while none can. */
  #held: [address: number, words: number][] | undefined;
  #pendingStart = 0;
  #pendingLength = 0;

  /** `reclaim` is asked to free what it can before the buffer grows. */
  constructor(device: GPUDevice, reclaim: () => void) {
    this.#device = device;
    this.#reclaim = reclaim;
    this.#buffer = this.#createBuffer(FIRST_WORDS);
    const table = Float32Array.from({ length: SRGB_TABLE_WORDS }, (_, byte) => srgbToLinear(byte / 255));
    this.store(new Uint32Array(table.buffer), new Lease());
  }

  /** Changes when the heap grows. */
  get buffer(): GPUBuffer {
    return this.#buffer;
  }

  /** While set, freed ranges are not used again. */
  get holdsFreed(): boolean {
    return this.#held !== undefined;
  }
  set holdsFreed(holds: boolean) {
    if (!holds) for (const range of this.#held ?? []) this.#ranges.free(...range);
    this.#held = holds ? (this.#held ?? []) : undefined;
  }

  allocate(words: number, lease: Lease): number {
    if (words === 0) return 0;
    if ((this.#ranges.end + words) * 4 > this.#buffer.size) this.#reclaim();
    const address = this.#ranges.allocate(words);
    const [needed, limit] = [this.#ranges.end * 4, maxBindingBytes(this.#device)];
    if (needed > limit) {
      this.#ranges.free(address, words);
      throw new AshlarError(
        'scene-too-large',
        `The scene's geometry needs at least ${mebibytes(needed)}, and this device can bind ${mebibytes(limit)}. ` +
          'Share geometry between objects, or draw less at once.',
      );
    }
    if (needed > this.#buffer.size) this.#grow(Math.min(Math.max(needed * 1.05, this.#buffer.size * 1.5), limit));
    lease.onRelease(() => (this.#held ? this.#held.push([address, words]) : this.#ranges.free(address, words)));
    return address;
  }

  /** Allocates and writes. */
  store(words: Uint32Array, lease: Lease): number {
    const address = this.allocate(words.length, lease);
    this.write(address, words);
    return address;
  }

  write(address: number, words: Uint32Array): void {
    if (words.length === 0) return;
    const follows = address === this.#pendingStart + this.#pendingLength;
    if (!follows || this.#pendingLength + words.length > PENDING_WORDS) this.flush();
    if (words.length > PENDING_WORDS) {
      this.#device.queue.writeBuffer(this.#buffer, address * 4, words.buffer, words.byteOffset, words.byteLength);
      return;
    }
    if (this.#pendingLength === 0) this.#pendingStart = address;
    this.#pending.set(words, this.#pendingLength);
    this.#pendingLength += words.length;
  }

  flush(): void {
    if (this.#pendingLength === 0) return;
    this.#device.queue.writeBuffer(this.#buffer, this.#pendingStart * 4, this.#pending, 0, this.#pendingLength);
    this.#pendingLength = 0;
  }

  dispose(): void {
    this.#buffer.destroy();
  }

  #grow(bytes: number): void {
    const larger = this.#createBuffer(Math.floor(bytes / 4));
    const encoder = this.#device.createCommandEncoder({ label: 'grow the heap' });
    encoder.copyBufferToBuffer(this.#buffer, 0, larger, 0, this.#buffer.size);
    this.#device.queue.submit([encoder.finish()]);
    this.#buffer.destroy();
    this.#buffer = larger;
  }

  #createBuffer(words: number): GPUBuffer {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
    return this.#device.createBuffer({ label: 'heap', size: words * 4, usage });
  }
}

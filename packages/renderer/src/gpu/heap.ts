import { AshlarError, srgbToLinear } from '@ashlar/core';
import { SPILL_START, SRGB_TABLE_WORDS } from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import { Lease } from './lease.ts';
import { maxBindingBytes, mebibytes } from './limits.ts';
import { RangeAllocator } from './range-allocator.ts';
import type { Spill } from './spill.ts';

const FIRST_WORDS = 1 << 16;
/** Small writes that follow on from each other are sent together, up to this many words. */
const PENDING_WORDS = 1 << 14;

/** What wgsl/shared/bulk.wgsl is bound to. */
export interface SpillBinding {
  readonly view: GPUTextureView;
  readonly isUsed: boolean;
  /** Changes with the view. */
  readonly serial: number;
}

/** The one buffer that holds a scene, and the texture that takes its excess. Addresses and sizes are in words. */
export class Heap {
  #buffer: GPUBuffer;
  readonly #device: GPUDevice;
  readonly #reclaim: () => void;
  readonly #ranges = new RangeAllocator();
  readonly #pending = new Uint32Array(PENDING_WORDS);
  readonly #blank: GPUTexture;
  readonly #noSpill: SpillBinding;
  #spill: Spill | undefined;
  /** Of those in the buffer. */
  #bulkWords = 0;
  /** Frees ranges that have been given back, but that a frame may still read. Undefined while none can. */
  #held: (() => void)[] | undefined;
  #pendingStart = 0;
  #pendingLength = 0;

  /** `reclaim` is asked to free what it can before the buffer grows. */
  constructor(device: GPUDevice, reclaim: () => void) {
    this.#device = device;
    this.#reclaim = reclaim;
    this.#buffer = this.#createBuffer(FIRST_WORDS);
    const usage = GPUTextureUsage.TEXTURE_BINDING;
    this.#blank = device.createTexture({ label: 'no spill', size: [1, 1], format: 'r32uint', usage });
    this.#noSpill = { view: this.#blank.createView({ dimension: '2d-array' }), isUsed: false, serial: 0 };
    const table = Float32Array.from({ length: SRGB_TABLE_WORDS }, (_, byte) => srgbToLinear(byte / 255));
    this.store(new Uint32Array(table.buffer), new Lease());
  }

  /** Changes when the heap grows. */
  get buffer(): GPUBuffer {
    return this.#buffer;
  }

  get spill(): SpillBinding {
    return this.#spill?.binding ?? this.#noSpill;
  }

  get bytes(): number {
    return this.#buffer.size + (this.#spill?.bytes ?? 0);
  }

  /** While set, freed ranges are not used again. */
  get holdsFreed(): boolean {
    return this.#held !== undefined;
  }
  set holdsFreed(holds: boolean) {
    if (!holds) for (const free of this.#held ?? []) free();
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
        `The scene's objects, clusters and deformed meshes do not fit the ${mebibytes(limit)} that this device can bind. ` +
          'Share geometry between objects, or draw less at once.',
      );
    }
    if (needed > this.#buffer.size) this.#grow(Math.min(Math.max(needed * 1.05, this.#buffer.size * 1.5), limit));
    this.#freeWith(lease, () => this.#ranges.free(address, words));
    return address;
  }

  /** For what shaders read through `bulkWord`. It leaves half of the largest buffer to the rest, which cannot spill. */
  allocateBulk(words: number, lease: Lease): number {
    const limit = maxBindingBytes(this.#device) / 4;
    const fits = (): boolean => this.#bulkWords + words <= limit / 2 && this.#ranges.endWith(words) <= limit;
    if (!fits()) this.#reclaim();
    if (words === 0 || fits()) {
      const address = this.allocate(words, lease);
      this.#bulkWords += words;
      this.#freeWith(lease, () => (this.#bulkWords -= words));
      return address;
    }
    this.#spill ??= new (features().Spill)(this.#device);
    const address = this.#spill.allocate(words);
    this.#freeWith(lease, () => this.#spill?.free(address, words));
    return address;
  }

  storeBulk(words: Uint32Array, lease: Lease): number {
    const address = this.allocateBulk(words.length, lease);
    this.write(address, words);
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
    if (address >= SPILL_START) {
      this.#spill?.write(address, words);
      return;
    }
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
    this.#blank.destroy();
    this.#spill?.dispose();
  }

  #freeWith(lease: Lease, free: () => void): void {
    lease.onRelease(() => (this.#held ? this.#held.push(free) : free()));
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

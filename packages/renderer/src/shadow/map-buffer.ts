import { maxSide } from '../frame/settings.ts';
import { maxBindingBytes } from '../gpu/limits.ts';

/** Where a map lies in the buffer, in texels. */
export interface MapPlace {
  readonly start: number;
  /** Its side. */
  readonly size: number;
}

const TEXEL_BYTES = 4;
/** A buffer cannot be empty. */
const LEAST_BYTES = 16;

/** The depths of some shadow maps, end to end. */
export class MapBuffer<Key> {
  buffer: GPUBuffer | undefined;
  readonly #device: GPUDevice;
  #places: ReadonlyMap<Key, MapPlace> = new Map();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /**
   * Places maps that are wanted at these sides. Each gets a power of two, and the largest are halved until all fit the
   * device. If any has moved, there is a new buffer, with the contents of those that keep their size.
   */
  arrange(maps: readonly Key[], wanted: readonly number[]): MapPlace[] {
    const device = this.#device;
    const sizes = sizesWithin(wanted, maxSide(device), maxBindingBytes(device) / TEXEL_BYTES);
    const places = sizes.map((size, index) => ({ start: texelsOf(sizes.slice(0, index)), size }));
    const [old, before] = [this.buffer, maps.map((map) => this.#places.get(map))];
    this.#places = new Map(maps.map((map, index) => [map, places[index]]));

    const bytes = Math.max(texelsOf(sizes) * TEXEL_BYTES, LEAST_BYTES);
    const stay = places.every(
      ({ start, size }, index) => before[index]?.start === start && before[index].size === size,
    );
    if (old?.size === bytes && stay) return places;
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
    const buffer = device.createBuffer({ label: 'shadow maps', size: bytes, usage });
    const encoder = device.createCommandEncoder({ label: 'move shadow maps' });
    places.forEach(({ start, size }, index) => {
      const from = before[index];
      if (!old || from?.size !== size) return;
      encoder.copyBufferToBuffer(old, from.start * TEXEL_BYTES, buffer, start * TEXEL_BYTES, size ** 2 * TEXEL_BYTES);
    });
    device.queue.submit([encoder.finish()]);
    old?.destroy();
    this.buffer = buffer;
    return places;
  }

  dispose(): void {
    this.buffer?.destroy();
  }
}

function texelsOf(sizes: readonly number[]): number {
  return sizes.reduce((sum, size) => sum + size * size, 0);
}

function sizesWithin(wanted: readonly number[], longestSide: number, maxTexels: number): number[] {
  let sizes = wanted.map((size) => 2 ** Math.floor(Math.log2(Math.min(size, longestSide))));
  while (texelsOf(sizes) > maxTexels) {
    const largest = Math.max(...sizes);
    sizes = sizes.map((size) => (size === largest ? size / 2 : size));
  }
  return sizes;
}

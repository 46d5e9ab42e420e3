import { AshlarError } from '@ashlar/core';
import { SPILL_COLUMN_BITS, SPILL_LAYERS, SPILL_ROW_BITS, SPILL_START } from '@ashlar/wgsl';
import type { SpillBinding } from './heap.ts';
import { mebibytes } from './limits.ts';
import { RangeAllocator } from './range-allocator.ts';

const COLUMNS = 2 ** SPILL_COLUMN_BITS;
const ROWS = 2 ** SPILL_ROW_BITS;
const LAYER_WORDS = COLUMNS * ROWS;
const MAX_WORDS = SPILL_LAYERS * LAYER_WORDS;

/** The heap's excess: words in a texture array, row after row. The texture exists only while it holds any. */
export class Spill {
  binding: SpillBinding | undefined;
  readonly #device: GPUDevice;
  readonly #ranges = new RangeAllocator();
  #texture: GPUTexture | undefined;
  #serial = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get bytes(): number {
    return this.#layers * LAYER_WORDS * 4;
  }

  allocate(words: number): number {
    const end = this.#ranges.endWith(words);
    if (end > MAX_WORDS) {
      throw new AshlarError(
        'scene-too-large',
        `The scene's geometry needs ${mebibytes(end * 4)} beside the heap's buffer, and there is room for ` +
          `${mebibytes(MAX_WORDS * 4)}. Share geometry between objects, or draw less at once.`,
      );
    }
    const layers = Math.ceil(end / LAYER_WORDS);
    if (layers > this.#layers) this.#grow(Math.min(Math.max(layers, Math.floor(this.#layers * 1.5)), SPILL_LAYERS));
    return SPILL_START + this.#ranges.allocate(words);
  }

  free(address: number, words: number): void {
    this.#ranges.free(address - SPILL_START, words);
    if (this.#ranges.end === 0) this.dispose();
  }

  /** As rectangles: the rest of a row, whole rows up to a layer's end, or the start of a row. */
  write(address: number, words: Uint32Array): void {
    const texture = this.#texture;
    for (let done = 0; texture && done < words.length; ) {
      const [at, left] = [address - SPILL_START + done, words.length - done];
      const [x, y, z] = [at % COLUMNS, Math.floor(at / COLUMNS) % ROWS, Math.floor(at / LAYER_WORDS)];
      const width = Math.min(COLUMNS - x, left);
      const height = width === COLUMNS ? Math.min(Math.floor(left / COLUMNS), ROWS - y) : 1;
      const layout = { offset: words.byteOffset + done * 4, bytesPerRow: width * 4 };
      this.#device.queue.writeTexture({ texture, origin: [x, y, z] }, words.buffer, layout, [width, height]);
      done += width * height;
    }
  }

  dispose(): void {
    this.#texture?.destroy();
    [this.#texture, this.binding] = [undefined, undefined];
  }

  get #layers(): number {
    return this.#texture?.depthOrArrayLayers ?? 0;
  }

  #grow(layers: number): void {
    const { TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
    const usage = TEXTURE_BINDING | COPY_SRC | COPY_DST;
    const larger = this.#device.createTexture({
      label: 'spill',
      size: [COLUMNS, ROWS, layers],
      format: 'r32uint',
      usage,
    });
    if (this.#texture) {
      const encoder = this.#device.createCommandEncoder({ label: 'grow the spill' });
      encoder.copyTextureToTexture({ texture: this.#texture }, { texture: larger }, [COLUMNS, ROWS, this.#layers]);
      this.#device.queue.submit([encoder.finish()]);
      this.#texture.destroy();
    }
    this.#texture = larger;
    this.binding = { view: larger.createView({ dimension: '2d-array' }), isUsed: true, serial: ++this.#serial };
  }
}

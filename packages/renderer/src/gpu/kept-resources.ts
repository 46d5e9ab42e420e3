import { createUniform } from './uniform.ts';

/**
 * GPU objects that outlive a frame, by a description. Those that a rebuilt frame does not ask for again are destroyed
 * by `sweep()`.
 */
export class KeptResources {
  readonly #device: GPUDevice;
  readonly #objects = new Map<string, { object: GPUBuffer | GPUTexture; bytes: number }>();
  readonly #wanted = new Set<string>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get bytes(): number {
    return [...this.#objects.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  buffer(label: string, size: number, usage: number): GPUBuffer {
    return this.#keep(`${label} ${size} ${usage}`, size, () => this.#device.createBuffer({ label, size, usage }));
  }

  /** A uniform buffer that always holds these words. */
  constant(words: Uint32Array<ArrayBuffer>): GPUBuffer {
    return this.#keep(words.join(), words.byteLength, () => {
      const buffer = createUniform(this.#device, 'constants', words.length);
      this.#device.queue.writeBuffer(buffer, 0, words);
      return buffer;
    });
  }

  texture(descriptor: GPUTextureDescriptor, bytes: number): GPUTexture {
    return this.#keep(JSON.stringify(descriptor), bytes, () => this.#device.createTexture(descriptor));
  }

  holds(wanted: GPUBuffer | GPUTexture): boolean {
    return [...this.#objects.values()].some(({ object }) => object === wanted);
  }

  /** Destroys what has not been asked for since the last sweep. */
  sweep(): void {
    for (const [key, { object }] of this.#objects) {
      if (this.#wanted.has(key)) continue;
      object.destroy();
      this.#objects.delete(key);
    }
    this.#wanted.clear();
  }

  dispose(): void {
    this.#wanted.clear();
    this.sweep();
  }

  #keep<Kept extends GPUBuffer | GPUTexture>(key: string, bytes: number, create: () => Kept): Kept {
    const object = (this.#objects.get(key)?.object as Kept | undefined) ?? create();
    this.#objects.set(key, { object, bytes });
    this.#wanted.add(key);
    return object;
  }
}

/** A uniform buffer that follows its owner's words, which are replaced and never changed in place. */
export class UniformBuffer {
  readonly #device: GPUDevice;
  readonly #label: string;
  readonly #owner: { readonly words: Uint32Array<ArrayBuffer> };
  #buffer: GPUBuffer | undefined;
  #uploaded: Uint32Array | undefined;

  constructor(device: GPUDevice, label: string, owner: { readonly words: Uint32Array<ArrayBuffer> }) {
    this.#device = device;
    this.#label = label;
    this.#owner = owner;
  }

  get bytes(): number {
    return this.#buffer?.size ?? 0;
  }

  /** Made when it is first asked for. */
  get buffer(): GPUBuffer {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.#buffer ??= this.#device.createBuffer({ label: this.#label, size: this.#owner.words.byteLength, usage });
    this.upload();
    return this.#buffer;
  }

  upload(): void {
    const { words } = this.#owner;
    if (!this.#buffer || words === this.#uploaded) return;
    this.#device.queue.writeBuffer(this.#buffer, 0, words);
    this.#uploaded = words;
  }

  dispose(): void {
    const buffer = this.#buffer;
    this.#buffer = undefined;
    this.#uploaded = undefined;
    // A frame that is being recorded may have bound it, and is submitted before any microtask runs.
    queueMicrotask(() => buffer?.destroy());
  }
}

import { readBack, readThrough } from './read-back.ts';

/** Lets the host learn what the GPU writes to a small buffer, with no frame waiting for it. */
export class BufferWatch<Verdict> {
  readonly buffer: GPUBuffer;
  readonly #device: GPUDevice;
  readonly #staging: GPUBuffer;
  readonly #judge: (reading: Promise<ArrayBuffer>) => Promise<Verdict>;
  #watching = false;
  #unseen = false;

  /** `judge` is called at the moment of each copy, so that it can note what the contents will refer to. */
  constructor(
    device: GPUDevice,
    label: string,
    size: number,
    judge: (reading: Promise<ArrayBuffer>) => Promise<Verdict>,
  ) {
    const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    this.#device = device;
    this.#judge = judge;
    this.buffer = device.createBuffer({ label, size, usage: STORAGE | COPY_SRC | COPY_DST });
    this.#staging = device.createBuffer({ label: `${label} read-back`, size, usage: MAP_READ | COPY_DST });
  }

  /** Looks at the work submitted so far: now, or after the look that is under way. It makes no buffer. */
  watch(): Promise<void> | undefined {
    this.#unseen = true;
    return this.#watching ? undefined : this.#keepWatching();
  }

  /** Looks at once, for a caller that waits. */
  read(): Promise<Verdict> {
    return this.#judge(readBack(this.#device, this.buffer.size, this.#copy));
  }

  dispose(): void {
    this.#unseen = false;
    this.buffer.destroy();
    this.#staging.destroy();
  }

  readonly #copy = (encoder: GPUCommandEncoder, target: GPUBuffer): void => {
    encoder.copyBufferToBuffer(this.buffer, 0, target, 0, target.size);
  };

  async #keepWatching(): Promise<void> {
    this.#watching = true;
    try {
      while (this.#unseen) {
        this.#unseen = false;
        await this.#judge(readThrough(this.#device, this.#staging, this.#copy));
      }
    } finally {
      this.#watching = false;
    }
  }
}

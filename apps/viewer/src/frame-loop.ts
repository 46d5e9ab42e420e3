interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

/** Draws on request: once for any number of requests, and never before the frame before has finished. */
export class FrameLoop {
  readonly #draw: () => Promise<void>;
  #waiting: Waiter[] = [];
  #running = false;

  /** `draw` settles when the GPU is done with its frame. */
  constructor(draw: () => Promise<void>) {
    this.#draw = draw;
  }

  /** Settles with the first frame that starts after this call. */
  request(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      if (!this.#running) void this.#run();
    });
  }

  async #run(): Promise<void> {
    this.#running = true;
    while (this.#waiting.length > 0) {
      await new Promise(requestAnimationFrame);
      const served = this.#waiting;
      this.#waiting = [];
      const frame = this.#draw();
      for (const { resolve, reject } of served) frame.then(resolve, reject);
      await Promise.allSettled([frame]);
    }
    this.#running = false;
  }
}

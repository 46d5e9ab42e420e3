interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

/** Draws on request: once for any number of requests, and never before the frame before has finished. */
export class FrameLoop {
  readonly #draw: () => Promise<void>;
  readonly #waiting: Waiter[] = [];
  #running = false;
  /** Settles when the frames and the reads so far are over. */
  #turn: Promise<unknown> = Promise.resolve();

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

  /** Runs `work` once the present frame has finished, and holds the next one back meanwhile. */
  between<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = this.#turn.then(work);
    this.#turn = Promise.allSettled([done]).then(() => {});
    return done;
  }

  async #run(): Promise<void> {
    this.#running = true;
    while (this.#waiting.length > 0) {
      await new Promise(requestAnimationFrame);
      await this.between(() => {
        const served = this.#waiting.splice(0);
        const frame = this.#draw();
        for (const { resolve, reject } of served) frame.then(resolve, reject);
        return Promise.allSettled([frame]);
      });
    }
    this.#running = false;
  }
}

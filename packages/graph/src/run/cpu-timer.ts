import type { FrameClock, Timer, Timings } from './timer.ts';

/** For a device without timestamp queries: how long each pass took to record, which says nothing of the GPU's work. */
export class CpuTimer implements Timer {
  readonly source = 'cpu';
  latest: Timings = new Map();
  readonly #queue: GPUQueue;

  constructor(device: GPUDevice) {
    this.#queue = device.queue;
  }

  startFrame(): FrameClock {
    const timings = new Map<string, number>();
    return {
      startPass(name) {
        const start = performance.now();
        return { stamps: () => undefined, stop: () => timings.set(name, performance.now() - start) };
      },
      submit: (encoder) => {
        this.#queue.submit([encoder.finish()]);
        this.latest = timings;
      },
    };
  }

  async measure(): Promise<Timings> {
    const timings = this.latest;
    await this.#queue.onSubmittedWorkDone();
    return timings;
  }

  dispose(): void {
    this.latest = new Map();
  }
}

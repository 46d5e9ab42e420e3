import { AshlarError } from '@ashlar/core';
import { MAX_PASSES } from '../declare/declaration.ts';
import type { FrameClock, PassClock, Timer, Timings } from './timer.ts';

const QUERY_COUNT = 2 * MAX_PASSES;
const QUERY_BYTES = 8;
const NANOSECONDS_PER_MS = 1e6;

interface Frame {
  readonly number: number;
  /** Each pass's first query, which its second follows. Undefined for a pass that recorded no command. */
  readonly queries: Map<string, number | undefined>;
  queryCount: number;
  timings?: Promise<Timings>;
}

/**
 * Times passes with timestamp queries. Every frame resolves its timestamps, but only a frame that finds the read-back
 * buffer idle has them read, so nothing waits and nothing piles up.
 */
export class GpuTimer implements Timer {
  readonly source = 'gpu';
  latest: Timings = new Map();
  readonly #device: GPUDevice;
  readonly #querySet: GPUQuerySet;
  readonly #resolved: GPUBuffer;
  readonly #readBack: GPUBuffer;
  #readBackIdle = true;
  #latestNumber = 0;
  #submitted: Frame = { number: 0, queries: new Map(), queryCount: 0, timings: Promise.resolve(this.latest) };

  constructor(device: GPUDevice) {
    this.#device = device;
    this.#querySet = device.createQuerySet({ label: 'pass timestamps', type: 'timestamp', count: QUERY_COUNT });
    this.#resolved = this.#createBuffer(GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC);
    this.#readBack = this.#createBuffer(GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
  }

  startFrame(): FrameClock {
    const frame: Frame = { number: this.#submitted.number + 1, queries: new Map(), queryCount: 0 };
    return { startPass: (name) => this.#startPass(frame, name), submit: (encoder) => this.#submit(frame, encoder) };
  }

  measure(): Promise<Timings> {
    const frame = this.#submitted;
    if (frame.timings) return frame.timings;
    // The frame found the read-back buffer busy. Copy its timestamps now, before another frame replaces them.
    const spare = this.#createBuffer(this.#readBack.usage);
    const encoder = this.#device.createCommandEncoder({ label: 'pass timestamps' });
    frame.timings = this.#submitAndRead(frame, encoder, spare).finally(() => spare.destroy());
    return frame.timings;
  }

  dispose(): void {
    this.#querySet.destroy();
    this.#resolved.destroy();
    this.#readBack.destroy();
  }

  #startPass(frame: Frame, name: string): PassClock {
    const querySet = this.#querySet;
    const begin = frame.queryCount;
    frame.queries.set(name, undefined);
    return {
      stamps() {
        // Every GPU pass writes the end, so the last one's stands.
        const end = { querySet, endOfPassWriteIndex: begin + 1 };
        if (frame.queries.get(name) !== undefined) return { timestampWrites: end };
        frame.queries.set(name, begin);
        frame.queryCount += 2;
        return { timestampWrites: { ...end, beginningOfPassWriteIndex: begin } };
      },
      stop() {},
    };
  }

  #submit(frame: Frame, encoder: GPUCommandEncoder): void {
    if (frame.queryCount > 0) encoder.resolveQuerySet(this.#querySet, 0, frame.queryCount, this.#resolved, 0);
    this.#submitted = frame;
    if (!this.#readBackIdle) {
      this.#device.queue.submit([encoder.finish()]);
      return;
    }
    this.#readBackIdle = false;
    frame.timings = this.#submitAndRead(frame, encoder, this.#readBack).finally(() => {
      this.#readBackIdle = true;
    });
    // A failure matters only to whoever calls measure().
    frame.timings.catch(() => {});
  }

  async #submitAndRead(frame: Frame, encoder: GPUCommandEncoder, target: GPUBuffer): Promise<Timings> {
    encoder.copyBufferToBuffer(this.#resolved, 0, target, 0, frame.queryCount * QUERY_BYTES);
    this.#device.queue.submit([encoder.finish()]);
    const timings = toTimings(frame, await readTimestamps(target));
    if (frame.number > this.#latestNumber) {
      this.#latestNumber = frame.number;
      this.latest = timings;
    }
    return timings;
  }

  #createBuffer(usage: number): GPUBuffer {
    return this.#device.createBuffer({ label: 'pass timestamps', size: QUERY_COUNT * QUERY_BYTES, usage });
  }
}

async function readTimestamps(buffer: GPUBuffer): Promise<BigUint64Array> {
  try {
    await buffer.mapAsync(GPUMapMode.READ);
    const timestamps = new BigUint64Array(buffer.getMappedRange()).slice();
    buffer.unmap();
    return timestamps;
  } catch (cause) {
    throw new AshlarError(
      'timings-unavailable',
      "The frame's timings could not be read: the device was lost or the graph was disposed of.",
      { cause },
    );
  }
}

function toTimings({ queries }: Frame, timestamps: BigUint64Array): Timings {
  const timings = new Map<string, number>();
  for (const [name, begin] of queries) {
    // A GPU may leave a timestamp at zero, or reset its counter between the two.
    const valid = begin !== undefined && timestamps[begin] > 0n && timestamps[begin + 1] > timestamps[begin];
    timings.set(name, valid ? Number(timestamps[begin + 1] - timestamps[begin]) / NANOSECONDS_PER_MS : 0);
  }
  return timings;
}

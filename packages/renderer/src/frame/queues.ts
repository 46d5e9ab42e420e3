import { AshlarError } from '@ashlar/core';
import {
  QUEUE_CLUSTERS,
  QUEUE_COUNT,
  QUEUE_SLOTS,
  QUEUE_TILES,
  QUEUE_TRIANGLES,
  QueueLayout,
  STREAM_COUNT,
  structWords,
  TILE_SIZE,
} from '@ashlar/wgsl';
import { BufferWatch } from '../gpu/buffer-watch.ts';
import { maxBindingBytes, powerOfTwoAbove, roundUp } from '../gpu/limits.ts';
import type { Census } from '../resident/census.ts';
import { queueKinds } from './queue-table.ts';
import type { Grid } from './settings.ts';

/** A GPU queue was too short for a frame. It has been given more room. */
export interface Overflow {
  readonly queue: string;
  /** Items, as is `capacity`, which is what it had. */
  readonly needed: number;
  readonly capacity: number;
}

export interface QueueReport {
  /** Whether every frame drawn with these capacities was whole. */
  readonly whole: boolean;
  readonly visibleTriangles: number;
}

/** What a frame is built for. */
export interface QueuePlan {
  /** Changes whenever the rest does. */
  readonly serial: number;
  readonly capacities: readonly number[];
  /** The rows to draw at a time: all, unless a queue would outgrow the device. */
  readonly bandRows: number;
}

const BYTES = QUEUE_COUNT * QueueLayout.words * 4;

/** The counters of one view's queues. It watches them without waiting, and grows those that overflow. */
export class Queues {
  readonly watch: BufferWatch<QueueReport>;
  plan: QueuePlan = { serial: 0, capacities: [], bandRows: 0 };
  readonly #device: GPUDevice;
  readonly #kinds = queueKinds();
  readonly #firstCapacity: number | undefined;
  readonly #onOverflow: (overflow: Overflow) => void;
  /** The capacities and rows that overflows have shown to be needed. */
  readonly #needed = new Map<number, number>();
  #bandRows = Number.POSITIVE_INFINITY;

  constructor(device: GPUDevice, firstCapacity: number | undefined, onOverflow: (overflow: Overflow) => void) {
    this.#device = device;
    this.#firstCapacity = firstCapacity;
    this.#onOverflow = onOverflow;
    this.watch = new BufferWatch(device, 'queues', BYTES, (reading) => this.#judge(reading));
  }

  /** Settles the plan for the next frame. */
  prepare(census: Census, grid: Grid): void {
    const capacities = new Array<number>(QUEUE_COUNT).fill(0);
    for (const [queue, { itemBytes, firstCapacity }] of this.#kinds) {
      const first = this.#firstCapacity ?? powerOfTwoAbove(firstCapacity(census, grid));
      capacities[queue] = Math.min(Math.max(first, this.#needed.get(queue) ?? 0), this.#limit(itemBytes));
    }
    capacities.fill(capacities[QUEUE_CLUSTERS], QUEUE_SLOTS, QUEUE_SLOTS + STREAM_COUNT);
    capacities.fill(grid.tiles, QUEUE_TILES, QUEUE_TILES + STREAM_COUNT);
    const bandRows = Math.min(this.#bandRows, roundUp(grid.height, TILE_SIZE));
    const same = capacities.every((capacity, queue) => capacity === this.plan.capacities[queue]);
    if (same && bandRows === this.plan.bandRows) return;
    this.plan = { serial: this.plan.serial + 1, capacities, bandRows };
    this.forgetPeaks();
  }

  forgetPeaks(): void {
    const words = new Uint32Array(BYTES / 4);
    this.plan.capacities.forEach((capacity, queue) => {
      structWords(QueueLayout, { count: 0, capacity, last: 0, peak: 0, early: 0 }, words, queue * QueueLayout.words);
    });
    this.#device.queue.writeBuffer(this.watch.buffer, 0, words);
  }

  async #judge(reading: Promise<ArrayBuffer>): Promise<QueueReport> {
    const { bandRows } = this.plan;
    const words = new Uint32Array(await reading);
    const field = (queue: number, name: keyof typeof QueueLayout.fields): number =>
      words[queue * QueueLayout.words + QueueLayout.fields[name][0]];

    let whole = true;
    let fullest = 0;
    for (const [queue, { name, itemBytes, followsRows }] of this.#kinds) {
      const [needed, capacity, limit] = [field(queue, 'peak'), field(queue, 'capacity'), this.#limit(itemBytes)];
      if (followsRows) fullest = Math.max(fullest, needed / limit);
      if (needed <= capacity) continue;
      whole = false;
      if (needed > limit && (!followsRows || bandRows <= TILE_SIZE)) {
        // The next frame is judged on its own.
        this.plan = { ...this.plan, capacities: [] };
        throw new AshlarError(
          'scene-too-large',
          `The frame has ${needed} ${name}, and this device has room for ${limit}. Show less of the scene at once.`,
        );
      }
      const wanted = Math.min(powerOfTwoAbove(needed * 1.1), limit);
      const rows = needed > limit ? roundUp(bandRows / powerOfTwoAbove(needed / limit), TILE_SIZE) : this.#bandRows;
      // Several looks may see one overflow.
      if (wanted <= (this.#needed.get(queue) ?? 0) && rows >= this.#bandRows) continue;
      this.#needed.set(queue, Math.max(wanted, this.#needed.get(queue) ?? 0));
      this.#bandRows = Math.min(this.#bandRows, rows);
      this.#onOverflow({ queue: name, needed, capacity });
    }
    // Bands widen again once twice the rows would leave room to spare.
    if (fullest < 1 / 8 && bandRows === this.#bandRows) this.#bandRows *= 2;
    return { whole, visibleTriangles: field(QUEUE_TRIANGLES, 'last') };
  }

  #limit(itemBytes: number): number {
    return Math.floor(maxBindingBytes(this.#device) / itemBytes);
  }
}

import { AshlarError, type ModelData, type ProgressOptions } from '@ashlar/core';
import { nextTask } from '@ashlar/core/internal';

/** The x and z of two opposite corners, in blocks. Both are included. */
export type Area = readonly [x1: number, z1: number, x2: number, z2: number];

/** What to read of a file. The progress never falls, and ends with 1. */
export interface ReadModelOptions extends ProgressOptions {
  /** Of a Minecraft build, region or world, reads only the blocks in this area. */
  readonly area?: Area;
  /** Which of a structure file's palettes to use, from 0. Default 0. */
  readonly palette?: number;
}

/** What the reader of a format gives. Its warnings go to the `Reading`. */
export type ModelContent = Omit<ModelData, 'warnings'>;

/** Awaited often during a step of work, with the share of that step that is done. */
export type Pause = (share: number) => Promise<void>;

/** How long reading may keep its thread from other work, in milliseconds. */
const SLICE = 12;

/** One call of `readModel` or `GameBlocks.register`: what was asked for, and how far it has come. */
export class Reading {
  /** With the lower corner first. */
  readonly area: Area | undefined;
  readonly palette: number;
  readonly warnings = new Set<string>();
  readonly #options: ReadModelOptions;
  #allotted = 0;
  #reported = 0;
  #deadline = performance.now() + SLICE;

  constructor(options: ReadModelOptions) {
    this.#options = options;
    this.area = options.area === undefined ? undefined : ordered(options.area);
    this.palette = options.palette ?? 0;
    options.signal?.throwIfAborted();
  }

  get isAborted(): boolean {
    return this.#options.signal?.aborted ?? false;
  }

  /** Whether a pause would give way now. A tight loop asks first, and saves itself a promise. */
  get isDue(): boolean {
    return performance.now() >= this.#deadline;
  }

  /** Starts a step that takes about this share of the work that is left. */
  step(weight: number): Pause {
    const [start, span] = [this.#allotted, weight * (1 - this.#allotted)];
    this.#allotted += span;
    return async (share) => {
      if (!this.isDue) return;
      this.#report(Math.min(start + span * share, 0.999));
      await nextTask();
      this.#options.signal?.throwIfAborted();
      this.#deadline = performance.now() + SLICE;
    };
  }

  finish(): void {
    this.#options.signal?.throwIfAborted();
    this.#report(1);
  }

  #report(share: number): void {
    if (!(share > this.#reported)) return;
    this.#reported = share;
    this.#options.onProgress?.(share);
  }
}

/** The part of a step that is the `index`th of `count` equal ones. */
export function partOf(pause: Pause, index: number, count: number): Pause {
  return (share) => pause((index + share) / count);
}

function ordered(area: Area): Area {
  if (!Array.isArray(area) || area.length !== 4 || !area.every(Number.isInteger)) {
    throw new AshlarError('bad-area', `An area is four whole numbers, x1, z1, x2 and z2, not ${String(area)}.`);
  }
  const [x1, z1, x2, z2] = area;
  return [Math.min(x1, x2), Math.min(z1, z2), Math.max(x1, x2), Math.max(z1, z2)];
}

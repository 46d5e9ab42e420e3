import { AshlarError, Signal, type Vector3Like } from '@ashlar/core';
import type { QuadStore } from '@ashlar/mesh/internal';
import { notify } from '../notify.ts';
import type { NearPlanes } from '../sight/sight.ts';
import { Levels, type Limits } from './levels.ts';
import { placeView, type Vantage, type WorldView } from './view.ts';

/** Three quarters of what a device with default limits can bind. */
const DEFAULT_BUDGET = 96 * 2 ** 20;

/** For a mesher's `stream` option. */
export interface WorldStreamOptions {
  /** The most bytes that the quads may take on the GPU. Default 96 MiB, which is about five million quads. */
  readonly budget?: number;
}

/** What the picture has lost to the budget. */
export interface BudgetShortfall {
  /** The error in pixels that levels are chosen for, in place of any smaller one that a view asked for. */
  readonly lodError: number;
  /** In blocks. The world is left out from about this far from the cameras; `Infinity` if none of it is. */
  readonly distance: number;
  /** Says both, for users. */
  readonly message: string;
}

/** Told that the views or the budget have changed. */
type ViewListener = (nearPlanes: NearPlanes, eye: Vector3Like | undefined) => void;

/**
 * Fits a mesher's quads to its cameras: what they cannot see is not meshed, what is far is coarser, and the whole stays
 * within a budget. Get one with the mesher's `stream` option.
 *
 * @example
 * const mesher = new WorldMesher(world, { stream: true });
 * mesher.stream?.setViews({ camera, width: 1280, height: 720 }); // in every frame
 */
export class WorldStream {
  /** `shortfall` has changed. While nobody listens, the first one goes to the console. */
  readonly limited = new Signal<[shortfall: BudgetShortfall | undefined]>();
  /** @internal */
  readonly levels: Levels;
  readonly #look: ViewListener;
  #nearPlanes: NearPlanes = [];
  #budget = DEFAULT_BUDGET;
  #vantages: readonly Vantage[] = [];
  #shortfall: BudgetShortfall | undefined;
  #hasWarned = false;

  /** @internal */
  constructor(quads: QuadStore, { budget = DEFAULT_BUDGET }: WorldStreamOptions, look: ViewListener) {
    this.levels = new Levels(quads);
    this.#look = look;
    this.budget = budget;
  }

  /** In bytes. It holds from the first `setViews` on. */
  get budget(): number {
    return this.#budget;
  }
  set budget(bytes: number) {
    if (!(typeof bytes === 'number' && bytes > 0)) {
      throw new AshlarError('bad-option', `budget is ${bytes}. Use a number of bytes above 0, or Infinity.`);
    }
    this.#budget = bytes;
    if (this.#vantages.length === 0) return;
    this.levels.aim(this.#vantages, bytes);
    this.#look(this.#nearPlanes, undefined);
  }

  /** What the visible quads take on the GPU, with their clusters and instances. */
  get gpuBytes(): number {
    return this.levels.bytes;
  }

  /** Undefined while the budget allows all that the views ask for. */
  get shortfall(): BudgetShortfall | undefined {
    return this.#shortfall;
  }

  /**
   * Says how the world is looked at from now on; `done()` then waits for the quads that this needs. Call it in every
   * frame: it does nothing while no camera has left its block, and levels are chosen again when one leaves its section.
   */
  setViews(...views: WorldView[]): void {
    if (views.length === 0) throw new AshlarError('bad-view', 'setViews was given no view. Pass one for each camera.');
    const placed = views.map(placeView).filter((view) => view !== undefined);
    if (placed.length === 0) return;
    const vantages = placed.map(({ vantage }) => vantage);
    const boxes = placed.map(({ nearPlane }) => nearPlane).filter((plane) => plane !== 'anywhere');
    const nearPlanes = boxes.length === placed.length ? boxes : 'anywhere';
    const keepsLevels = isSame(vantages, this.#vantages);
    if (keepsLevels && isSame(nearPlanes, this.#nearPlanes)) return;
    this.#vantages = vantages;
    this.#nearPlanes = nearPlanes;
    if (!keepsLevels) this.levels.aim(vantages, this.#budget);
    this.#look(nearPlanes, placed[0].eye);
  }

  /** @internal */
  report(): void {
    const shortfall = shortfallOf(this.levels.limits);
    if (shortfall?.message === this.#shortfall?.message) return;
    this.#shortfall = shortfall;
    if (this.limited.listenerCount === 0 && shortfall && !this.#hasWarned) {
      this.#hasWarned = true;
      console.warn(`Ashlar: ${shortfall.message} Raise the stream's budget.`);
    }
    notify(this.limited, shortfall);
  }
}

function shortfallOf({ leastError: lodError, distance, budget }: Limits): BudgetShortfall | undefined {
  if (lodError === 0) return undefined;
  const size = `${Number((budget / 2 ** 20).toPrecision(3))} MiB`;
  const missing = distance < Infinity ? `, and what lies over ${Math.floor(distance)} blocks away is left out` : '';
  const message = `The blocks do not fit in ${size} of GPU memory, so far ones may be ${lodError} pixels off${missing}.`;
  return { lodError, distance, message };
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

import { AshlarError } from './errors.ts';

/** Sums of frame times fall a rounding error short of a tick that they should reach. */
const ROUNDING = 1e-9;

/**
 * Turns the time between frames into whole ticks, the steady beat that animated sprites and game logic follow.
 *
 * @example
 * const clock = new TickCounter();
 * for (let ticks = clock.advance(0.125); ticks > 0; ticks--) step(); // twice
 * clock.getTickProgress(); // 0.5
 */
export class TickCounter {
  /** While frozen, no ticks pass and the progress stands still. */
  frozen = false;
  #tickRate = 20;
  #ticks = 0;
  #progress = 0;
  #progressIgnoringFreeze = 0;

  /** Ticks a second. Default 20. Changing it keeps the count and the progress. */
  get tickRate(): number {
    return this.#tickRate;
  }
  set tickRate(rate: number) {
    if (!(Number.isFinite(rate) && rate > 0)) {
      throw new AshlarError('bad-tick-rate', `The tick rate cannot be ${rate}. Use a number above 0, or set frozen.`);
    }
    this.#tickRate = rate;
  }

  /** Whole ticks so far. */
  get ticks(): number {
    return this.#ticks;
  }

  /** Lets time pass, and returns how many ticks began in it. */
  advance(seconds: number): number {
    if (!(Number.isFinite(seconds) && seconds >= 0)) {
      throw new AshlarError('bad-time', `Time cannot advance by ${seconds}. Pass the seconds since the last frame.`);
    }
    const elapsed = seconds * this.#tickRate;
    this.#progressIgnoringFreeze = fractionOf(this.#progressIgnoringFreeze + elapsed);
    if (this.frozen) return 0;
    const ticks = Math.floor(this.#progress + elapsed + ROUNDING);
    this.#ticks += ticks;
    this.#progress = fractionOf(this.#progress + elapsed);
    return ticks;
  }

  /** How far the current tick has come, from 0 to below 1. With `ignoreFreeze`, as if the counter had never frozen. */
  getTickProgress(ignoreFreeze = false): number {
    return ignoreFreeze ? this.#progressIgnoringFreeze : this.#progress;
  }
}

function fractionOf(ticks: number): number {
  return Math.max(0, ticks - Math.floor(ticks + ROUNDING));
}

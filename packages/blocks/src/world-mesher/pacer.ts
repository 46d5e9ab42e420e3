import { defer } from '#threads';

/** How long work may keep its thread before events and frames get through, in milliseconds. */
const TURN = 6;

/** Runs small steps of work in turns, and sleeps while there are none. */
export class Pacer {
  readonly #step: () => boolean;
  readonly #afterTurn: (hasMore: boolean) => void;
  #isAwake = false;
  #isStopped = false;

  /** `step` returns false when it has found nothing to do. */
  constructor(step: () => boolean, afterTurn: (hasMore: boolean) => void) {
    this.#step = step;
    this.#afterTurn = afterTurn;
  }

  /** Takes a turn as soon as the caller's code has run, so that an edit can show in the next frame. */
  wake(): void {
    this.#schedule(queueMicrotask);
  }

  /** Takes a turn after the events that are waiting. */
  wakeLater(): void {
    this.#schedule(defer);
  }

  stop(): void {
    this.#isStopped = true;
  }

  #schedule(later: (task: () => void) => void): void {
    if (this.#isAwake) return;
    this.#isAwake = true;
    later(() => this.#takeTurn());
  }

  #takeTurn(): void {
    const deadline = performance.now() + TURN;
    let hasMore = false;
    try {
      while (!this.#isStopped && !hasMore && this.#step()) hasMore = performance.now() > deadline;
    } finally {
      this.#isAwake = false;
    }
    if (this.#isStopped) return;
    if (hasMore) this.wakeLater();
    this.#afterTurn(hasMore);
  }
}

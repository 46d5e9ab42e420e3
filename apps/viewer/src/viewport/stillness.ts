/** Milliseconds. Longer than the gaps between a drag's or a wheel's events. */
const SETTLING = 200;

/** Tells motion from rest. The wait starts when the last move has been drawn, so a slow frame is not taken for a pause. */
export class Stillness {
  readonly #settled: () => void;
  #state: 'still' | 'disturbed' | 'drawing' | 'settling' = 'still';
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(settled: () => void) {
    this.#settled = settled;
  }

  get moving(): boolean {
    return this.#state !== 'still';
  }

  /** Something has moved, and a frame will follow. */
  disturb(): void {
    this.#state = 'disturbed';
    clearTimeout(this.#timer);
  }

  /** Ends the motion at once. */
  settle(): void {
    this.#state = 'still';
    clearTimeout(this.#timer);
    this.#settled();
  }

  frameStarted(): void {
    if (this.#state === 'disturbed') this.#state = 'drawing';
  }

  frameEnded(): void {
    if (this.#state !== 'drawing') return;
    this.#state = 'settling';
    this.#timer = setTimeout(() => this.settle(), SETTLING);
  }
}

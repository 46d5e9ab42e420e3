import type { TickCounter } from '@ashlar/core';

/** The longest frame that is worth drawing only to let water ripple, in milliseconds. */
const CHEAP_FRAME = 20;
/** The first frames compile and upload, so it takes several slow ones in a row to stop. */
const PATIENCE = 4;

/** Advances a tick counter and asks for a frame at each tick, for as long as frames cost little. */
export class IdleMotion {
  readonly #redraw: () => void;
  #slowFrames = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(redraw: () => void) {
    this.#redraw = redraw;
  }

  /** Call it after every frame, with the counter of a scene that should move. A hidden page draws none, and rests. */
  frameDrawn(milliseconds: number, clock: TickCounter | undefined): void {
    this.#slowFrames = milliseconds > CHEAP_FRAME ? this.#slowFrames + 1 : 0;
    if (!clock || this.#slowFrames >= PATIENCE || this.#timer !== undefined) return;
    const tick = (): void => {
      this.#timer = undefined;
      clock.advance(1 / clock.tickRate);
      this.#redraw();
    };
    this.#timer = setTimeout(tick, Math.max(0, 1000 / clock.tickRate - milliseconds));
  }
}

/** A software adapter would keep the processor busy. */
export function welcomesMotion({ adapterInfo: { isFallbackAdapter, architecture } }: GPUDevice): boolean {
  return !isFallbackAdapter && architecture !== 'swiftshader' && !matchMedia('(prefers-reduced-motion)').matches;
}

/** The longest frame that still feels like motion, in milliseconds. */
const BUDGET = 50;
/** Each level has half the pixels of the one before. The last is a quarter as wide as the canvas. */
const LAST_LEVEL = 4;
/** A finer level must promise this much less than the budget, or a scene near it would be resized at every frame. */
const MARGIN = 0.7;

/** Chooses how small to draw while things move, from what the last frames cost. */
export class DraftScale {
  #level = 0;
  /** What the frame before would have cost at full size. */
  #previous = 0;

  /** Of each side of the picture: 1 while frames are fast enough. */
  get scale(): number {
    return 2 ** (-this.#level / 2);
  }

  /** Call it after every frame, with the scale at which that was drawn. */
  frameDrawn(milliseconds: number, scale: number): void {
    const estimate = milliseconds / scale ** 2;
    // One slow frame may only have compiled or uploaded.
    const cost = Math.min(estimate, this.#previous);
    this.#previous = estimate;
    const levelFor = (budget: number): number => Math.min(Math.max(Math.ceil(Math.log2(cost / budget)), 0), LAST_LEVEL);
    this.#level = Math.min(Math.max(this.#level, levelFor(BUDGET)), levelFor(MARGIN * BUDGET));
  }
}

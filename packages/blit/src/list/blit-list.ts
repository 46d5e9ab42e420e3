import { AshlarError } from '@ashlar/core';
import { type Blit, gradientBlit, imageBlit } from './blit.ts';
import type { BlitColor } from './color.ts';
import type { BlitOptions, DrawOptions, GradientOptions, Rectangle } from './options.ts';
import type { BlitSource } from './sources.ts';

/** Their records fit the smallest storage binding that a device may have. */
const MAX_BLITS = 1_000_000;

/**
 * Images and rectangles to draw, later ones on top. It is plain data and belongs to no device; a `BlitCompositor`
 * draws it. A call that throws adds nothing.
 *
 * @example
 * const list = new BlitList();
 * list.fill({ x: 8, y: 8, width: 120, height: 40 }, '#00000080');
 * list.blit(heart, { x: 12, y: 12, width: 32, height: 32 });
 */
export class BlitList {
  /** @internal */
  readonly blits: Blit[] = [];

  get length(): number {
    return this.blits.length;
  }

  /** Draws an image. Its pixels are read when the list is drawn, not now. */
  blit(source: BlitSource, options: BlitOptions = {}): void {
    this.#add(imageBlit(source, options));
  }

  fill(area: Rectangle, color: BlitColor, options: DrawOptions = {}): void {
    this.#add(gradientBlit(area, color, color, options));
  }

  /** Fills with 256 steps between two colours, mixed as sRGB with straight alpha. */
  gradient(area: Rectangle, first: BlitColor, last: BlitColor, options: GradientOptions = {}): void {
    this.#add(gradientBlit(area, first, last, options));
  }

  /** Takes back all that was added since the list had this length. */
  truncate(length: number): void {
    if (!Number.isInteger(length) || length < 0) {
      throw new AshlarError('bad-argument', `truncate() takes a whole number from 0, not ${length}.`);
    }
    this.blits.length = Math.min(length, this.blits.length);
  }

  /** Drawing does not empty a list. This does. */
  clear(): void {
    this.truncate(0);
  }

  #add(blit: Blit): void {
    if (this.blits.length === MAX_BLITS) {
      throw new AshlarError('too-many-blits', `A list holds at most ${MAX_BLITS} blits. Call clear() between frames.`);
    }
    this.blits.push(blit);
  }
}

import { BlitList } from '@ashlar/blit';
import { AshlarError } from '@ashlar/core';
import type { Guard } from '../events/guard.ts';
import type { Settings } from '../frame/settings.ts';

export interface PaintListener {
  startPainting?(): void;
  finishedPainting?(): void;
}

/** Something that is drawn over each frame, after post-processing. */
export interface Overlay {
  /** Fills an empty list. The size is the output's, in its own pixels. */
  drawOverlay(
    list: BlitList,
    target: { readonly width: number; readonly height: number; readonly pixelRatio: number },
  ): void;
}

/** The application's code that runs at the start and the end of each frame. */
export class Painting {
  listener: PaintListener | undefined;
  paused = false;
  readonly #guard: Guard;
  readonly #overlays = new Set<Overlay>();
  #started = false;

  constructor(guard: Guard) {
    this.#guard = guard;
  }

  addOverlay(overlay: Overlay): void {
    if (typeof overlay?.drawOverlay !== 'function')
      throw new AshlarError('bad-argument', 'An overlay needs a drawOverlay method.');
    this.#overlays.add(overlay);
  }

  removeOverlay(overlay: Overlay): boolean {
    return this.#overlays.delete(overlay);
  }

  /** Only the first call of a frame counts. */
  start(): void {
    if (this.#started) return;
    this.#started = true;
    this.#tell('startPainting');
  }

  /** Returns what each overlay draws. */
  finish({ width, height, pixelRatio }: Settings): BlitList[] {
    this.start();
    this.#tell('finishedPainting');
    this.#started = false;
    return [...this.#overlays].map((overlay) => {
      const list = new BlitList();
      this.#guard(overlay, 'An overlay', () => overlay.drawOverlay(list, { width, height, pixelRatio }));
      return list;
    });
  }

  #tell(method: keyof PaintListener): void {
    const { listener } = this;
    if (listener && !this.paused) this.#guard(listener, `The paint listener's ${method}()`, () => listener[method]?.());
  }
}

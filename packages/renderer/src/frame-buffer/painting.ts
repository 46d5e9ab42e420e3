import type { BlitList } from '@ashlar/blit';
import { AshlarError } from '@ashlar/core';
import type { Guard } from '../events/guard.ts';
import type { Settings } from '../frame/settings.ts';

/** Told of the start and the end of each frame. It may draw at either. */
export interface PaintListener {
  /** Before the frame's first step. */
  startPainting?(): void;
  /** When it is displayed, before the overlays. */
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
  #calling = false;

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
  finish({ width, height, pixelRatio }: Settings, createList: () => BlitList): BlitList[] {
    this.checkIdle();
    this.start();
    this.#tell('finishedPainting');
    const lists = [...this.#overlays].map((overlay) => {
      const list = createList();
      this.#call(overlay, 'An overlay', () => overlay.drawOverlay(list, { width, height, pixelRatio }));
      return list;
    });
    this.#started = false;
    return lists;
  }

  /** A frame that is finished from inside one of these calls would make the same call again, without end. */
  checkIdle(): void {
    if (!this.#calling) return;
    throw new AshlarError('renderer-busy', 'A paint listener or an overlay cannot call render() or display().');
  }

  #tell(method: keyof PaintListener): void {
    const { listener } = this;
    if (listener && !this.paused) this.#call(listener, `The paint listener's ${method}()`, () => listener[method]?.());
  }

  #call(owner: object, name: string, work: () => void): void {
    this.#calling = true;
    try {
      this.#guard(owner, name, work);
    } finally {
      this.#calling = false;
    }
  }
}

/** The figures of a frame, as `renderer.getStats()` gives them. Any may be left out. */
export interface DebugStats {
  readonly triangles?: { readonly source: number; readonly rasterized: number };
  readonly gpuBytes?: number;
  /** Milliseconds by pass. */
  readonly passes?: Readonly<Record<string, number>>;
  readonly adapter?: string;
}

export const KEPT_FRAMES = 120;

/**
 * What the built-in debug element shows.
 *
 * @example
 * hud.debug.visible = true;
 * hud.debug.stats = await renderer.getStats();
 * hud.debug.addFrameTime(16.7);
 */
export class DebugOverlay {
  visible = false;
  stats: DebugStats | undefined;
  /** Your own text, such as the camera's place. The first 16 are shown. */
  lines: readonly string[] = [];
  readonly #frameTimes: number[] = [];

  /** The last 120, oldest first. */
  get frameTimes(): readonly number[] {
    return this.#frameTimes;
  }

  /** In milliseconds. What is not a time, as the difference from a first frame may be, is left out. */
  addFrameTime(ms: number): void {
    if (Number.isFinite(ms) && ms >= 0 && this.#frameTimes.push(ms) > KEPT_FRAMES) this.#frameTimes.shift();
  }
}

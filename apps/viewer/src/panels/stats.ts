import { Signal } from '@ashlar/core';
import type { FrameStats } from '@ashlar/renderer';
import { formatCount } from '../elements.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';

/** Reading the statistics back costs a little, and nobody can follow them faster than this. */
const INTERVAL_MS = 250;

/** The figures of recent frames, and the lines that show them at the foot of the panel. */
export class Stats {
  readonly updated: Signal = new Signal();
  latest: FrameStats | undefined;
  readonly #viewport: Viewport;
  #frameMs = 0;
  #due = false;

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
    viewport.drawn.on((milliseconds) => {
      if (viewport.isEmpty) return;
      this.#frameMs = milliseconds;
      // A frame that cannot be read could not be drawn, and that has been reported.
      if (!this.#due) setTimeout(() => this.#update().catch(() => {}), INTERVAL_MS);
      this.#due = true;
    });
  }

  async #update(): Promise<void> {
    this.#due = false;
    // Reading waits for a deformed mesh's bounds and draws the frame again, which would make an animation stutter.
    if (!this.latest || !this.#viewport.exhibit.playback?.isPlaying) {
      this.latest = await this.#viewport.read((renderer) => renderer.getStats());
    }
    const { triangles, gpuBytes, adapter } = this.latest;
    page.stats.title = adapter;
    page.stats.textContent = [
      `${formatCount(triangles.rasterized)} of ${formatCount(triangles.source)} triangles`,
      `${this.#frameMs.toFixed(1)} ms · ${formatCount(Math.ceil(gpuBytes / 2 ** 20))} MiB · ${adapter}`,
    ].join('\n');
    this.updated.emit();
  }
}

import type { TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Culled, Visible } from './cull.ts';
import type { ViewContext } from './view-context.ts';

/** The depth buffer and the visibility buffer. */
export interface Nearest {
  readonly depths: TrackedBuffer;
  readonly ids: TrackedBuffer;
}

export interface RasterInput {
  readonly view: ViewContext;
  readonly visible: Visible;
  readonly streams: readonly number[];
}

/** The three things that either rasterizer can do with the visible clusters. */
export interface RasterPasses {
  /**
   * Finds the nearest triangle of each pixel. The ids are cleared first, and the depths with `clearsDepth`.
   * Given culling's `hidden`, it draws in two phases.
   */
  addNearest(input: RasterInput, nearest: Nearest, clearsDepth: boolean, hidden: Culled['hidden']): void;
  /** Returns the list of fragments that are not behind `depths`. */
  addFragments(input: RasterInput, depths: TrackedBuffer): TrackedBuffer;
  /** Returns how many triangles cover each pixel. */
  addOverdraw(input: RasterInput): TrackedBuffer;
}

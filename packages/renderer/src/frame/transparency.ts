import { COMPOSITE, COMPOSITE_HALF, LIST_FRAGMENTS, QUEUE_FRAGMENTS } from '@ashlar/wgsl';
import { addKernelPass, type TrackedBuffer, type TrackedTexture } from '../gpu/kernel-pass.ts';
import { paint } from '../output/picture.ts';
import type { Batch } from '../resident/batches.ts';
import { listByBatch } from './batch-lists.ts';
import type { Nearest } from './rasterizer.ts';
import { type Shading, shadeBatches } from './shade.ts';
import { clearRows, threadsOver } from './view-context.ts';

/** What lies behind the fragments. */
export interface Behind extends Nearest {
  readonly opaqueShades: TrackedBuffer;
  /** What the picture held before this view: one colour, unless there is a copy of it. */
  readonly backdrop: TrackedBuffer;
  readonly earlier: TrackedTexture | undefined;
}

/** Shades fragments, sorts each pixel's, and blends them into the picture. */
export function addTransparency(
  shading: Shading,
  fragments: TrackedBuffer,
  batches: readonly Batch[],
  behind: Behind,
): void {
  const { view, visible, picture, blankMap } = shading;
  const { pixelHeads, eachFragment, lists } = addKernelPass(view, 'list fragments', (pass) => {
    const pixelHeads = clearRows(pass, view, pass.buffer('pixel heads', view.grid.pixels * 4));
    const eachFragment = threadsOver(pass, view, QUEUE_FRAGMENTS);
    const inputs = { ...view.shared, ...visible, fragments, pixelHeads };
    const capacity = view.capacities[QUEUE_FRAGMENTS];
    return {
      pixelHeads,
      eachFragment,
      lists: listByBatch(pass, view, LIST_FRAGMENTS, inputs, eachFragment, { batches, capacity, bySize: false }),
    };
  });
  addKernelPass(view, 'shade fragments', (pass) => shadeBatches(pass, shading, lists, { fragments }));
  addKernelPass(view, 'blend fragments', (pass) => {
    const bindings = {
      ...view.shared,
      ...behind,
      fragments,
      pixelHeads,
      picture,
      earlier: behind.earlier ?? blankMap.view,
    };
    paint(pass, [COMPOSITE, COMPOSITE_HALF], bindings, eachFragment, { READS_EARLIER: Boolean(behind.earlier) });
  });
}

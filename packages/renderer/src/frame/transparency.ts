import { COMPOSITE, LIST_FRAGMENTS, QUEUE_FRAGMENTS } from '@ashlar/wgsl';
import { addKernelPass, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Batch } from '../resident/batches.ts';
import { listByBatch } from './batch-lists.ts';
import type { Nearest } from './rasterizer.ts';
import { type Shading, shadeBatches } from './shade.ts';
import { clearRows, threadsOver } from './view-context.ts';

/** What lies behind the fragments. */
export interface Behind extends Nearest {
  readonly opaqueShades: TrackedBuffer;
  readonly backdrop: TrackedBuffer;
}

/** Shades fragments, sorts each pixel's, and blends them into the picture. */
export function addTransparency(
  shading: Shading,
  fragments: TrackedBuffer,
  batches: readonly Batch[],
  behind: Behind,
): void {
  const { view, visible, settings, picture } = shading;
  const { pixelHeads, eachFragment, lists } = addKernelPass(view, 'list fragments', (pass) => {
    const pixelHeads = clearRows(pass, view, pass.buffer('pixel heads', view.grid.pixels * 4));
    const eachFragment = threadsOver(pass, view, QUEUE_FRAGMENTS);
    const inputs = { ...view.shared, ...visible, fragments, pixelHeads };
    const capacity = view.capacities[QUEUE_FRAGMENTS];
    return {
      pixelHeads,
      eachFragment,
      lists: listByBatch(pass, LIST_FRAGMENTS, inputs, eachFragment, { batches, capacity }),
    };
  });
  addKernelPass(view, 'shade fragments', (pass) => shadeBatches(pass, shading, lists, { fragments }));
  addKernelPass(view, 'blend fragments', (pass) => {
    const bindings = { ...view.shared, ...behind, fragments, pixelHeads, picture };
    pass.run(COMPOSITE, bindings, eachFragment, { TONE_MAPPED: settings.toneMapping === 'neutral' });
  });
}

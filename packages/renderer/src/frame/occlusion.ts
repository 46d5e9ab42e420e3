import {
  PYRAMID_LEVELS,
  QUEUE_CLUSTERS,
  QUEUE_SLOTS,
  REDUCE_DEPTHS,
  REDUCE_DEPTHS_UPPER,
  ReductionLayout,
  SEND_CLUSTERS_LATE,
  structWords,
} from '@ashlar/wgsl';
import { addKernelPass, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Visible } from './cull.ts';
import { closeQueues, threadsOver, type ViewContext } from './view-context.ts';

/** Replaces the early clusters, in the streams' queues, with those of the rest that their `depths` do not hide. */
export function addOcclusion(view: ViewContext, visible: Visible, hidden: TrackedBuffer, depths: TrackedBuffer): void {
  const pyramid = addDepthPyramid(view, depths);
  addKernelPass(view, 'occlusion', (pass) => {
    closeQueues(pass, view, QUEUE_SLOTS);
    const bindings = { ...view.shared, ...visible, hidden: pass.clear(hidden), pyramid };
    pass.run(SEND_CLUSTERS_LATE, bindings, threadsOver(pass, view, QUEUE_CLUSTERS));
  });
}

/** See wgsl/cull/pyramid.wgsl. */
function addDepthPyramid(view: ViewContext, depths: TrackedBuffer): TrackedBuffer {
  const { width, height, rowStride } = view.grid;
  const levels = Array.from({ length: PYRAMID_LEVELS }, (_, level) => {
    const [columns, rows] = [width, height].map((side) => Math.ceil(side / 4 ** (level + 1)));
    return { level, cells: columns * rows, rows };
  });
  return addKernelPass(view, 'depth pyramid', (pass) => {
    // A row of cells has a word for every four pixels of a row.
    const pyramid = pass.buffer('depth pyramid', levels.reduce((sum, { rows }) => sum + rows, 0) * rowStride);
    pass.run(REDUCE_DEPTHS, { ...view.shared, depths, pyramid }, levels[0].cells);
    for (const { level, cells } of levels.slice(1)) {
      const reduction = view.kept.constant(structWords(ReductionLayout, { level }));
      pass.run(REDUCE_DEPTHS_UPPER, { ...view.shared, reduction, pyramid }, cells);
    }
    return pyramid;
  });
}

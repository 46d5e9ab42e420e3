import { BatchesLayout, PLAN_BATCHES, type Shader, structWords, WorkgroupsLayout } from '@ashlar/wgsl';
import type { Bindings, KernelPass, Threads, TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Batch } from '../resident/batches.ts';
import { prefixSum, type ViewContext } from './view-context.ts';

/** See wgsl/shade/batches.wgsl. */
export interface BatchLists {
  readonly batches: readonly Batch[];
  readonly batchEnds: TrackedBuffer;
  readonly shadeList: TrackedBuffer;
  /** Each batch's workgroups. */
  readonly dispatches: TrackedBuffer;
}

const ITEM_BYTES = 8;

/** Runs a kernel that sorts at most `capacity` pixels or fragments into batches. */
export function listByBatch<Name extends string>(
  pass: KernelPass,
  view: ViewContext,
  shader: Shader<Name>,
  inputs: Bindings<Exclude<NoInfer<Name>, 'batchEnds' | 'shadeList'>>,
  threads: Threads,
  { batches, capacity }: { batches: readonly Batch[]; capacity: number },
): BatchLists {
  const count = batches.reduce((most, { number }) => Math.max(most, number + 1), 0);
  const batchEnds = pass.clear(pass.buffer('batch ends', count * 4));
  const shadeList = pass.buffer('shade list', capacity * ITEM_BYTES);
  const dispatches = pass.buffer('batch dispatches', count * WorkgroupsLayout.words * 4);
  const bindings = { ...inputs, batchEnds, shadeList };
  const ONLY_BATCH = batches.length === 1 ? batches[0].number : -1;

  if (ONLY_BATCH < 0) {
    pass.run<string>(shader, bindings, threads, { ONLY_BATCH, FILLS: false });
    prefixSum(pass, view, batchEnds);
  }
  pass.run<string>(shader, bindings, threads, { ONLY_BATCH, FILLS: true });
  const total = pass.host.kept.constant(structWords(BatchesLayout, { count }));
  pass.run(PLAN_BATCHES, { batches: total, batchEnds, dispatches }, count);
  return { batches, batchEnds, shadeList, dispatches };
}

import { BATCH_BINS, BatchesLayout, PLAN_BATCHES, type Shader, structWords, WorkgroupsLayout } from '@ashlar/wgsl';
import type { Bindings, KernelPass, Threads, TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Batch } from '../resident/batches.ts';
import { prefixSum, type ViewContext } from './view-context.ts';

/** See wgsl/shade/batches.wgsl. */
export interface BatchLists {
  readonly batches: readonly Batch[];
  /** The number of a batch's list, and of its dispatch. */
  readonly listOf: (batch: Batch) => number;
  readonly binEnds: TrackedBuffer;
  readonly shadeList: TrackedBuffer;
  /** Each batch's workgroups. */
  readonly dispatches: TrackedBuffer;
}

const ITEM_BYTES = 8;

/** Runs a kernel that sorts at most `capacity` pixels or fragments into batches, and `bySize` into their bins. */
export function listByBatch<Name extends string>(
  pass: KernelPass,
  view: ViewContext,
  shader: Shader<Name>,
  inputs: Bindings<Exclude<NoInfer<Name>, 'binEnds' | 'shadeList'>>,
  threads: Threads,
  { batches, capacity, bySize }: { batches: readonly Batch[]; capacity: number; bySize: boolean },
): BatchLists {
  const ONE_BATCH = batches.length === 1;
  const listOf = ({ number }: Batch): number => (ONE_BATCH ? 0 : number);
  const count = batches.reduce((most, batch) => Math.max(most, listOf(batch) + 1), 0);
  const binEnds = pass.clear(pass.buffer('bin ends', count * BATCH_BINS * 4));
  const shadeList = pass.buffer('shade list', capacity * ITEM_BYTES);
  const dispatches = pass.buffer('batch dispatches', count * WorkgroupsLayout.words * 4);
  const bindings = { ...inputs, binEnds, shadeList };

  if (!ONE_BATCH || bySize) {
    pass.run<string>(shader, bindings, threads, { ONE_BATCH, FILLS: false });
    prefixSum(pass, view, binEnds);
  }
  pass.run<string>(shader, bindings, threads, { ONE_BATCH, FILLS: true });
  const total = pass.host.kept.constant(structWords(BatchesLayout, { count }));
  pass.run(PLAN_BATCHES, { batches: total, binEnds, dispatches }, count);
  return { batches, listOf, binEnds, shadeList, dispatches };
}

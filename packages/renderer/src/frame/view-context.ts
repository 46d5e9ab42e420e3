import {
  CLOSE_QUEUES,
  ClosingLayout,
  IndirectArgumentsLayout,
  PLAN_DISPATCH,
  PlanLayout,
  PREFIX_SUM,
  QUEUE_COUNT,
  SCAN_HEIGHT,
  SCAN_WIDTH,
  SumLayout,
  structWords,
} from '@ashlar/wgsl';
import type { SpillBinding } from '../gpu/heap.ts';
import { addKernelPass, type KernelPass, type PassHost, Tracked, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Census } from '../resident/census.ts';
import type { Grid } from './settings.ts';

export interface FrameHost extends PassHost {
  readonly heap: TrackedBuffer;
  readonly spill: SpillBinding;
}

/** What the passes of one view are built from. */
export interface ViewContext extends FrameHost {
  readonly grid: Grid;
  readonly capacities: readonly number[];
  /** Of the scene when the frame was built. Its signature holds for as long as the frame does. */
  readonly census: Census;
  readonly instanceCapacity: number;
  /** What nearly every kernel binds. */
  readonly shared: Readonly<Record<'view' | 'heap' | 'queues', TrackedBuffer> & { spill: GPUTextureView }>;
  /** These change from one execution of the graph to the next. */
  readonly now: { instanceCount: number; firstRow: number; rowCount: number; firstPixel: number };
}

/** A storage buffer whose contents outlast the frame. */
export type KeptBuffer = TrackedBuffer & { readonly buffer: GPUBuffer };

export function keptBuffer({ graph, kept, prefix }: PassHost, name: string, bytes: number): KeptBuffer {
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const buffer = kept.buffer(prefix + name, bytes, usage);
  return Object.assign(new Tracked(graph.importBuffer(prefix + name, buffer), bytes), { buffer });
}

export function importBuffer(
  { graph, prefix }: PassHost,
  name: string,
  buffer: GPUBuffer | (() => GPUBuffer),
): TrackedBuffer {
  return new Tracked(graph.importBuffer(prefix + name, buffer));
}

/** Zeroes the rows being drawn, in a buffer of a word a pixel. */
export function clearRows(pass: KernelPass, { grid, now }: ViewContext, buffer: TrackedBuffer): TrackedBuffer {
  return pass.clear(buffer, () => [
    (now.firstPixel + now.firstRow * grid.rowStride) * 4,
    now.rowCount * grid.rowStride * 4,
  ]);
}

/** Ends a view: its counts are kept for the host, and its queues emptied. */
export function addCloseQueues(view: ViewContext): void {
  addKernelPass(view, 'close queues', (pass) => closeQueues(pass, view, 0));
}

/** Those from `first` on. */
export function closeQueues(pass: KernelPass, { shared, kept }: ViewContext, first: number): void {
  pass.run(CLOSE_QUEUES, { ...shared, closing: kept.constant(structWords(ClosingLayout, { first })) }, 1);
}

/** The threads of a kernel that scans the rows being drawn. */
export function scanThreads({ grid, now }: ViewContext): () => number {
  return () => Math.ceil(grid.width / SCAN_WIDTH) * Math.ceil(now.rowCount / SCAN_HEIGHT);
}

/** Has the GPU write the arguments of a dispatch, and before them of a draw, over the items of a queue. */
export function threadsOver(
  pass: KernelPass,
  { shared, kept }: ViewContext,
  queue: number,
  threadsPerItem = 1,
  items: 'all' | 'late' = 'all',
): { indirect: TrackedBuffer; offset: number } {
  const indirect = pass.buffer(`arguments for queue ${queue}`, IndirectArgumentsLayout.words * 4);
  const plan = kept.constant(
    structWords(PlanLayout, {
      queue,
      threadsPerItem: Math.ceil(threadsPerItem),
      itemsPerThread: Math.ceil(1 / threadsPerItem),
      late: Number(items === 'late'),
    }),
  );
  pass.run(PLAN_DISPATCH, { ...shared, plan, indirect }, 1);
  return { indirect, offset: IndirectArgumentsLayout.fields.dispatch[0] * 4 };
}

/** Replaces each count by the sum of those before it: all of them, or one for each item of a queue. */
export function prefixSum(pass: KernelPass, view: ViewContext, counts: TrackedBuffer, queue = QUEUE_COUNT): void {
  const sum = view.kept.constant(structWords(SumLayout, { length: counts.bytes / 4, queue }));
  pass.run(PREFIX_SUM, { ...view.shared, sum, counts }, 1);
}

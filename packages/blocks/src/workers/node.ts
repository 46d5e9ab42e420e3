import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { nodeThreads, type Threads } from '@ashlar/mesh/internal';
import type { Reply, Request } from './protocol.ts';

export const threads: Threads<Request, Reply> = nodeThreads(
  availableParallelism(),
  (options) => new Worker(new URL('./node-entry.js', import.meta.url), options),
);

/** Runs `task` once waiting events have had their turn, without a timer's delay. */
export function defer(task: () => void): void {
  setImmediate(task);
}

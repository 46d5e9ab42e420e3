import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Reply, Request } from './protocol.ts';
import { nodeThreads, type Threads } from './threads.ts';

export const threads: Threads<Request, Reply> = nodeThreads(
  availableParallelism(),
  (options) => new Worker(new URL('./node-entry.js', import.meta.url), options),
);

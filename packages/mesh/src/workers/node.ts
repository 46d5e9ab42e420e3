import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Threads } from './threads.ts';

export const threads: Threads = {
  cores: availableParallelism(),

  start(onReply, onFailure) {
    // Some of the process's own flags, such as --input-type, would keep a worker from starting.
    const worker = new Worker(new URL('./node-entry.js', import.meta.url), { execArgv: [] });
    worker.on('message', onReply).on('error', (error: Error) => onFailure(error.message));
    return { post: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
  },
};

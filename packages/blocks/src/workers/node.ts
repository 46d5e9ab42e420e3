import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Threads } from './threads.ts';

export const threads: Threads = {
  cores: availableParallelism(),

  start(onReply, onFailure) {
    // The process's own flags are not passed on: some, such as --input-type, keep a worker from starting.
    const worker = new Worker(new URL('./node-entry.js', import.meta.url), { execArgv: [] });
    worker.on('message', onReply);
    worker.on('error', (error: Error) => onFailure(error.message));
    return {
      post: (request) => worker.postMessage(request),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  },

  defer(task) {
    setImmediate(task);
  },
};

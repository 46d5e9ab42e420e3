import type { ModelData } from '@ashlar/core';
import type { ModelRequest, WorkerReply } from './model-request.ts';

/** Reads a model off the page's thread. Each read has a worker of its own, so that ending it frees all that it held. */
export function readInWorker(
  request: ModelRequest,
  signal: AbortSignal,
  reading: (name: string) => void,
): Promise<ModelData> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return new Promise<ModelData>((resolve, reject) => {
    worker.addEventListener('message', ({ data: reply }: MessageEvent<WorkerReply>) => {
      if ('reading' in reply) reading(reply.reading);
      else if ('data' in reply) resolve(reply.data);
      else reject(new Error(reply.error));
    });
    worker.addEventListener('messageerror', () => reject(new Error('The model is too large for this browser.')));
    worker.addEventListener('error', ({ message }) => {
      reject(new Error(message || "The viewer's file reader did not load. Check that its server is still running."));
    });
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

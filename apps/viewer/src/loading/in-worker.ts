import type { Report } from './source.ts';
import type { Jobs, Reply } from './worker.ts';

/** Does a job off the page's thread. Each has a worker of its own, so that ending it frees all that it held. */
export function inWorker<Job extends keyof Jobs>(
  job: Job,
  given: Jobs[Job]['given'],
  signal: AbortSignal,
  report: Report,
): Promise<Jobs[Job]['result']> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Jobs[Job]['result']>((resolve, reject) => {
    worker.addEventListener('message', ({ data: reply }: MessageEvent<Reply>) => {
      if ('report' in reply) report(...reply.report);
      else if ('result' in reply) resolve(reply.result as Jobs[Job]['result']);
      else reject(new Error(reply.error));
    });
    worker.addEventListener('messageerror', () => reject(new Error('The model is too large for this browser.')));
    worker.addEventListener('error', ({ message }) => {
      reject(new Error(message || "The viewer's file reader did not load. Check that its server is still running."));
    });
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.postMessage({ job, given });
  }).finally(() => worker.terminate());
}

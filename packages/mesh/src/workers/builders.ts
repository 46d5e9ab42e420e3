// Builds hierarchies in workers, one geometry to each. A worker ends when no geometry is waiting.

import { AshlarError, type ClusterHierarchy, type GeometryData } from '@ashlar/core';
import { threads } from '#threads';
import type { HierarchyOptions } from '../triangle/geometry.ts';
import type { Reply, Request } from './protocol.ts';
import type { Thread } from './threads.ts';
import { PROTOCOL_VERSION } from './version.ts';

/** Each holds several times its geometry's size. */
const MAX_WORKERS = 4;

interface Job {
  readonly request: Request;
  readonly onReply: (reply: Reply) => void;
  /** Set while a worker has it. */
  cancel?: () => void;
}

const waiting = new Set<Job>();
let workers = 0;

export function buildInWorker(
  { positions, indices, normals, tangents, uvs, uvs1, colors }: GeometryData,
  { signal, onProgress, borders, bounds }: HierarchyOptions,
): Promise<ClusterHierarchy | undefined> {
  const geometry = { positions, indices, normals, tangents, uvs, uvs1, colors };
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      waiting.delete(job);
      job.cancel?.();
      reject(signal?.reason);
    };
    const onReply = (reply: Reply): void => {
      if ('done' in reply) {
        onProgress?.(reply.done);
        return;
      }
      signal?.removeEventListener('abort', abort);
      if ('hierarchy' in reply) resolve(reply.hierarchy);
      else reject(new AshlarError('hierarchy-failed', `Levels of detail could not be built: ${reply.problem}.`));
    };
    const job: Job = { request: { version: PROTOCOL_VERSION, geometry, borders, bounds }, onReply };
    signal?.addEventListener('abort', abort, { once: true });
    waiting.add(job);
    startWorker();
  });
}

function startWorker(): void {
  if (waiting.size === 0 || workers >= Math.min(threads.cores, MAX_WORKERS)) return;
  workers++;
  let thread: Thread | undefined;
  let job: Job | undefined;
  const stop = (): void => {
    job = undefined;
    thread?.stop();
    workers--;
    queueMicrotask(startWorker);
  };
  const takeNext = (): void => {
    [job] = waiting;
    if (!job) {
      stop();
      return;
    }
    waiting.delete(job);
    job.cancel = stop;
    try {
      thread ??= threads.start(onReply, onFailure);
      thread.post(job.request);
    } catch (error) {
      onFailure(String(error));
    }
  };
  const onReply = (reply: Reply): void => {
    job?.onReply(reply);
    if (job && !('done' in reply)) takeNext();
  };
  const onFailure = (reason: string): void => {
    if (!job) return;
    const failed = job;
    failed.cancel = undefined;
    stop();
    console.warn(`Ashlar is building levels of detail on this thread, because a worker failed: ${reason}`);
    import('./protocol.ts').then(
      ({ answer }) => answer(failed.request, failed.onReply),
      () => failed.onReply({ problem: reason }),
    );
  };
  takeNext();
}

// Builds hierarchies in workers, one geometry to each. A worker ends when no geometry is waiting.

import { AshlarError, type GeometryData } from '@ashlar/core';
import { threads } from '#threads';
import type { HierarchyContents } from '../hierarchy/layout.ts';
import type { BuildHierarchyOptions } from '../triangle/geometry.ts';
import type { Reply, Request } from './protocol.ts';
import type { Thread } from './threads.ts';
import { PROTOCOL_VERSION } from './version.ts';

/** Each holds several times its geometry's size. */
const MAX_WORKERS = 4;

interface Job {
  readonly request: Request;
  readonly signal: AbortSignal | undefined;
  readonly onReply: (reply: Reply) => void;
  readonly abandon: (reason: unknown) => void;
  /** Set while a worker has it. */
  cancel?: () => void;
}

const unfinished = new Set<Job>();
const waiting = new Set<Job>();
let workers = 0;

export function buildInWorker(
  { positions, indices, normals, tangents, uvs, uvs1, colors }: GeometryData,
  { signal, onProgress, borders, bounds }: BuildHierarchyOptions,
): Promise<HierarchyContents | undefined> {
  const geometry = { positions, indices, normals, tangents, uvs, uvs1, colors };
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abandon = (reason: unknown): void => {
      waiting.delete(job);
      unfinished.delete(job);
      job.cancel?.();
      reject(reason);
    };
    const onReply = (reply: Reply): void => {
      if (!unfinished.has(job)) return;
      if (!('done' in reply)) unfinished.delete(job);
      try {
        if ('done' in reply) onProgress?.(reply.done);
        else if ('hierarchy' in reply) resolve(reply.hierarchy);
        else reject(new AshlarError('hierarchy-failed', `Levels of detail could not be built: ${reply.problem}.`));
      } catch (error) {
        abandon(error);
      }
    };
    const job: Job = { request: { version: PROTOCOL_VERSION, geometry, borders, bounds }, signal, onReply, abandon };
    signal?.addEventListener('abort', abandonAborted, { once: true });
    unfinished.add(job);
    waiting.add(job);
    startWorker();
  });
}

/** One listener for all the jobs of a signal: Node warns of more than ten. */
function abandonAborted(): void {
  for (const { signal, abandon } of unfinished) if (signal?.aborted) abandon(signal.reason);
}

function startWorker(): void {
  if (waiting.size === 0 || workers >= Math.min(threads.cores, MAX_WORKERS)) return;
  workers++;
  let thread: Thread<Request> | undefined;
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

import { nextTask } from '@ashlar/core/internal';
import { type Threads, webThreads } from '@ashlar/mesh/internal';
import type { Reply, Request } from './protocol.ts';

export const threads: Threads<Request, Reply> = webThreads(
  // Bundlers look for exactly this form.
  () => new Worker(new URL('./browser-entry.js', import.meta.url), { type: 'module', name: 'ashlar-mesher' }),
);

/** Runs `task` once waiting events have had their turn, without a timer's delay. */
export function defer(task: () => void): void {
  void nextTask().then(task);
}

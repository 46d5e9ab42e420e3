import { type Threads, webThreads } from '@ashlar/mesh/internal';
import type { Reply, Request } from './protocol.ts';

export const threads: Threads<Request, Reply> = webThreads(
  // Bundlers look for exactly this form.
  () => new Worker(new URL('./browser-entry.js', import.meta.url), { type: 'module', name: 'ashlar-mesher' }),
);

/** Runs `task` once waiting events have had their turn, without a timer's delay. */
export function defer(task: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(undefined);
}

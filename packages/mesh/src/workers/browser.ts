import type { Reply, Request } from './protocol.ts';
import { type Threads, webThreads } from './threads.ts';

export const threads: Threads<Request, Reply> = webThreads(
  // Bundlers look for exactly this form.
  () => new Worker(new URL('./browser-entry.js', import.meta.url), { type: 'module', name: 'ashlar-hierarchy' }),
);

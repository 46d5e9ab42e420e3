import type { Threads } from './threads.ts';

export const threads: Threads = {
  cores: globalThis.navigator?.hardwareConcurrency ?? 2,

  start(onReply, onFailure) {
    // Bundlers look for exactly this form.
    const worker = new Worker(new URL('./browser-entry.js', import.meta.url), {
      type: 'module',
      name: 'ashlar-hierarchy',
    });
    worker.addEventListener('message', ({ data }) => onReply(data));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      onFailure(event.message ?? 'its script did not load');
    });
    return { post: (request) => worker.postMessage(request), stop: () => worker.terminate() };
  },
};

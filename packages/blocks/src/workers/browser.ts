import type { Threads } from './threads.ts';

export const threads: Threads = {
  cores: globalThis.navigator?.hardwareConcurrency ?? 2,

  start(onReply, onFailure) {
    // Bundlers look for exactly this form.
    const worker = new Worker(new URL('./browser-entry.js', import.meta.url), {
      type: 'module',
      name: 'ashlar-mesher',
    });
    worker.onmessage = (event) => onReply(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      onFailure(event.message ?? 'its script did not load');
    };
    return { post: (request) => worker.postMessage(request), setBusy: () => {}, stop: () => worker.terminate() };
  },

  defer(task) {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      task();
    };
    port2.postMessage(undefined);
  },
};

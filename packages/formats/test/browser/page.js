import { readModel } from '@ashlar/formats';

const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });

const READERS = {
  page: readModel,
  worker: (source) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data.model ? resolve(data.model) : reject(new Error(data.error)));
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage(source);
    }),
};

globalThis.readAsJson = async (place, bytes) =>
  JSON.stringify(await READERS[place]({ name: 'sample', bytes: new Uint8Array(bytes) }));

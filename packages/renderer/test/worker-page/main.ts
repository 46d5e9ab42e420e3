const worker = new Worker(new URL('worker.ts', import.meta.url), { type: 'module' });
const canvas = document.querySelector('canvas').transferControlToOffscreen();

const drawn = new Promise((resolve, reject) => {
  worker.onmessage = ({ data }) => {
    if (data === 'listening') worker.postMessage({ canvas, pixelRatio: devicePixelRatio }, [canvas]);
    else (data instanceof Error ? reject : resolve)(data);
  };
  worker.onerror = ({ message }) => reject(new Error(message));
});

Object.assign(window, { drawn });

// The page hands its canvas to a worker, and has nothing more to do.
const canvas = (document.querySelector('canvas') as HTMLCanvasElement).transferControlToOffscreen();
const worker = new Worker(new URL('./offscreen.worker.ts', import.meta.url), { type: 'module' });
worker.postMessage(canvas, [canvas]);

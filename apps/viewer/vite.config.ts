import { defineConfig } from 'vite';

/** The glTF libraries import Node's modules on paths that a browser never takes. Vite would warn of each. */
const external = [/^node:/];

export default defineConfig({
  base: './',
  // As modules, the worker's decoders stay in chunks of their own until a file needs them.
  worker: { format: 'es', rolldownOptions: { external } },
  // The renderer and its shaders are all needed for the first frame.
  build: { target: 'es2023', chunkSizeWarningLimit: 1500, rolldownOptions: { external } },
});

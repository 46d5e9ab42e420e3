import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  // As modules, the worker's decoders stay in chunks of their own until a file needs them.
  worker: { format: 'es' },
  build: { target: 'es2023' },
});

import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  server: { host: '127.0.0.1' },
  worker: { format: 'es' },
  // three.js is one large chunk, which only its own example loads.
  build: { target: 'es2023', chunkSizeWarningLimit: 1500 },
});

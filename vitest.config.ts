import { defineConfig } from 'vitest/config';

// Compiling a shader takes and frees memory thousands of times. This keeps glibc from handing it back each time.
process.env.MALLOC_TOP_PAD_ ??= String(2 ** 26);
process.env.MALLOC_TRIM_THRESHOLD_ ??= String(2 ** 28);
process.env.MALLOC_MMAP_THRESHOLD_ ??= String(2 ** 25);

export default defineConfig({
  test: {
    include: ['**/test/**/*.test.ts'],
    // A software adapter compiles shaders slowly and already uses every core.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});

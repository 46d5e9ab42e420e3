import { defaultExclude, defineConfig } from 'vitest/config';

/**
 * The renderer's tests share a process, and with it a device and its compiled shaders. Those named here cannot: they
 * start a browser, reset the modules, or need a device that has compiled nothing, or that they may destroy.
 */
const PICTURE_TESTS = 'packages/renderer/test/!(canvas|compile|late-features|spill|worker).test.ts';
/** These keep no state, so they share a process, and with it the decoders, the encoders and three.js. */
const FORMAT_TESTS = 'packages/formats/test/**/*.test.ts';

export default defineConfig({
  test: {
    // A software adapter compiles shaders slowly and already uses every core.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: {
          name: 'apart',
          include: ['**/test/**/*.test.ts'],
          exclude: [...defaultExclude, PICTURE_TESTS, FORMAT_TESTS],
        },
      },
      { extends: true, test: { name: 'formats', include: [FORMAT_TESTS], isolate: false } },
      {
        extends: true,
        test: {
          name: 'together',
          include: [PICTURE_TESTS],
          isolate: false,
          setupFiles: 'packages/renderer/test/shared-device.ts',
        },
      },
    ],
  },
});

import { defaultExclude, defineConfig } from 'vitest/config';

/** These only draw and look, so they share a process, and with it a device and its compiled shaders. */
const PICTURE_TESTS = [
  'coplanar',
  'coverage',
  'culling',
  'exactness',
  'levels-of-detail',
  'lighting',
  'non-finite',
  'occlusion',
  'quads',
  'sampling',
  'scene',
  'shadow-cascades',
  'strokes',
  'sun-shadows',
  'texturing',
  'transparency',
  'views',
].map((name) => `packages/renderer/test/${name}.test.ts`);

export default defineConfig({
  test: {
    // A software adapter compiles shaders slowly and already uses every core.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: { name: 'apart', include: ['**/test/**/*.test.ts'], exclude: [...defaultExclude, ...PICTURE_TESTS] },
      },
      {
        extends: true,
        test: {
          name: 'together',
          include: PICTURE_TESTS,
          isolate: false,
          setupFiles: 'packages/renderer/test/shared-device.ts',
        },
      },
    ],
  },
});

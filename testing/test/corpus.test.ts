import { fileURLToPath } from 'node:url';
import { corpusPath } from '@ashlar/testing';
import { expect, onTestFinished, test, vi } from 'vitest';

test('finds what is in ASHLAR_CORPUS, and nothing else', () => {
  vi.stubEnv('ASHLAR_CORPUS', fileURLToPath(new URL('..', import.meta.url)));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(corpusPath('test', 'corpus.test.ts')).toBe(fileURLToPath(import.meta.url));
  expect(corpusPath('test', 'absent.glb')).toBeUndefined();
});

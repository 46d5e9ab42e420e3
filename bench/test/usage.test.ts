import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const USAGE = new URL('../dist/loading/usage.js', import.meta.url);

const peakOf = (script) =>
  JSON.parse(execFileSync(process.execPath, [`--import=${USAGE}`, '--eval', script], { encoding: 'utf8' })).peakBytes;

test("a process's peak of memory is its own, however large its parent", () => {
  const ballast = Buffer.alloc(300e6, 1);
  expect(peakOf('')).toBeLessThan(ballast.length / 2);
  expect(peakOf('Buffer.alloc(200e6, 1)')).toBeGreaterThan(200e6);
});

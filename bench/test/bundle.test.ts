import { launchChromium } from '@ashlar/testing';
import { afterAll, expect, test } from 'vitest';
import { fetchedBytes } from '../src/bundle/fetched-bytes.ts';
import { firstExample } from '../src/bundle/main.ts';

const browser = await launchChromium();
afterAll(() => browser.close());

test("the README's first picture fetches at most 80 kB gzipped, and a chunk that a picture needs counts", async () => {
  const example = await firstExample();
  const bytes = await fetchedBytes(browser, example);
  expect(bytes).toBeLessThanOrEqual(80_000);
  // A sphere has many clusters. Its frame is held back, and must reach the canvas with no second call of render().
  expect(await fetchedBytes(browser, example.replaceAll('boxGeometry', 'sphereGeometry'))).toBeGreaterThan(
    bytes + 20_000,
  );
});

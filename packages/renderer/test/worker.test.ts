import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '@ashlar/testing';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { BLUE, GREEN, RED, WHITE } from './pictures.ts';

test("a worker draws on an OffscreenCanvas, at the screen's pixel ratio", async () => {
  const outDir = await mkdtemp(join(tmpdir(), 'ashlar-worker-'));
  onTestFinished(() => rm(outDir, { recursive: true }));
  const root = fileURLToPath(new URL('worker-page', import.meta.url));
  const config = { root, logLevel: 'error', build: { outDir }, worker: { format: 'es' } };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const [page, problems] = [await browser.newPage(), []];
  page.on('console', (message) => ['warn', 'error'].includes(message.type()) && problems.push(message.text()));
  await page.setViewport({ width: 200, height: 100, deviceScaleFactor: 2 });
  await page.goto(server.resolvedUrls.local[0]);
  expect(await page.evaluate('drawn')).toEqual({ size: [256, 64], colors: [RED, BLUE, WHITE, [0, 0, 0, 0]] });

  const onScreen = async () =>
    page.evaluate(
      async (base64) => {
        const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
        const context = new OffscreenCanvas(4, 1).getContext('2d', { willReadFrequently: true });
        context.imageSmoothingEnabled = false;
        context.drawImage(image, 0, 0, 4, 1);
        return [...context.getImageData(0, 0, 4, 1).data];
      },
      await (await page.$('canvas')).screenshot({ encoding: 'base64' }),
    );
  // A worker's frame reaches the page in its own time. The page is green.
  await expect.poll(onScreen, { timeout: 20_000, interval: 200 }).toEqual([RED, BLUE, WHITE, GREEN].flat());
  expect(problems).toEqual([]);
});

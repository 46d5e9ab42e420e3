import { existsSync } from 'node:fs';
import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Browser } from '@ashlar/testing';
import { build, preview } from 'vite';

const PAGE = `<!doctype html>
<link rel="icon" href="data:,">
<canvas width="320" height="240"></canvas>
<script type="module">
  import { watchDevices } from '../watch-devices.js';
  globalThis.checkDevices = watchDevices(GPUAdapter.prototype);
  globalThis.startExample = () => import('./example.js');
</script>`;

/** Enough for an animation loop to draw, and then to draw again with what its first frame left. */
const FRAMES = 3;

/** Bundles the example in `folder` with Vite's defaults, runs it in a page, and gives all that went wrong. */
export async function runInBrowser(browser: Browser, folder: string): Promise<string[]> {
  await writeFile(join(folder, 'index.html'), PAGE);
  const config = { root: folder, configFile: false, logLevel: 'error', appType: 'mpa' } as const;
  await build({ ...config, build: { minify: false } });
  if (existsSync(join(folder, 'model.glb'))) await copyFile(join(folder, 'model.glb'), join(folder, 'dist/model.glb'));

  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const page = await browser.newPage();
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    if (['error', 'assert'].includes(message.type())) problems.push(message.text());
  });
  try {
    await page.goto(server.resolvedUrls.local[0]);
    await page.evaluate('startExample().then(() => {}, reportError)');
    await page.waitForNetworkIdle({ idleTime: 50 });
    for (let frame = 0; frame < FRAMES; frame++) await page.evaluate('new Promise(requestAnimationFrame)');
    await page.evaluate('checkDevices()');
    return [...problems];
  } finally {
    await page.close();
    await server.close();
  }
}

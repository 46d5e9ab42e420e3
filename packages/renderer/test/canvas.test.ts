import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '@ashlar/testing';
import { build, preview } from 'vite';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { expectColor } from './pictures.ts';

const problems = [];
let [outDir, server, browser, page] = [];

beforeAll(async () => {
  outDir = await mkdtemp(join(tmpdir(), 'ashlar-canvas-'));
  const config = {
    root: fileURLToPath(new URL('page', import.meta.url)),
    logLevel: 'error',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  [server, browser] = await Promise.all([preview(config), launchChromium()]);
  page = await browser.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['warn', 'error'].includes(message.type()) && problems.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  await page.waitForFunction('window.renderer');
});

afterEach(() => expect(problems.splice(0)).toEqual([]));

afterAll(async () => {
  await browser?.close();
  await server?.close();
  await rm(outDir, { recursive: true });
});

/** The left, middle and right of the canvas, as the browser has composited it over a green page. */
async function expectOnScreen(...expected) {
  const png = await (await page.$('canvas')).screenshot({ encoding: 'base64' });
  const colors = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
    context.drawImage(image, 0, 0);
    return [1, 3, 5].map((sixths) => [...context.getImageData((image.width * sixths) / 6, 9, 1, 1).data]);
  }, png);
  for (const [index, color] of colors.entries()) expectColor(color, expected[index]);
}

const OVER_BLACK = [
  [255, 0, 0, 255],
  [0, 0, 137, 255],
  [0, 0, 0, 255],
];

test.for(['compute', 'hardware'])('%s: a canvas shows the frame, and the page through it', async (rasterizer) => {
  await page.evaluate(`renderer.rasterizer = '${rasterizer}'; show('#000')`);
  await expectOnScreen(...OVER_BLACK);
  await page.evaluate(`show('transparent')`);
  // The browser blends encoded values: a quarter of the blue over three quarters of the green.
  await expectOnScreen([255, 0, 0, 255], [0, 191, 64, 255], [0, 255, 0, 255]);
  const middle = 'renderer.getPixels().then(({ data }) => [...data.subarray(4 * 48, 4 * 49)])';
  expect(await page.evaluate(middle)).toEqual([0, 0, 255, 64]);
});

test('a transparent background with nothing blended shows the page too', async () => {
  await page.evaluate(`scene.remove(glass); show('transparent')`);
  await expectOnScreen([255, 0, 0, 255], [0, 255, 0, 255], [0, 255, 0, 255]);
  await page.evaluate('void scene.add(glass)');
});

test('the canvas follows a resize, and keeps its frame through a pick and getStats', async () => {
  await page.evaluate(`renderer.resize(150, 50); show('#000')`);
  expect(await page.$eval('canvas', ({ width, height }) => [width, height])).toEqual([150, 50]);
  expect(await page.evaluate('renderer.pick(75, 9).then(({ object }) => object === glass)')).toBe(true);
  expect(await page.evaluate('renderer.getStats().then(({ triangles }) => triangles.source)')).toBe(4);
  await expectOnScreen(...OVER_BLACK);
});

test('after a lost device the canvas shows the scene again, unasked', async () => {
  await page.evaluate(`show('#000')`);
  await page.evaluate(`new Promise((resolve) => {
    renderer.deviceRestored.on(resolve);
    scene.children[0].material.set({ baseColor: '#fff' });
    renderer.device.destroy();
  }).then(() => renderer.sync())`);
  await expectOnScreen([255, 255, 255, 255], ...OVER_BLACK.slice(1));
});

test('so it does when the device goes in mid-frame, while levels of detail are built', async () => {
  const built = await page.evaluate(`(async () => {
    const building = sphereGeometry({ segments: 32 }).buildHierarchy();
    scene.children[0].material.set({ baseColor: '#f00' });
    renderer.frameBuffer.clear();
    renderer.frameBuffer.draw(scene.remove(glass), camera);
    renderer.frameBuffer.flush();
    renderer.device.destroy();
    renderer.frameBuffer.display();
    await new Promise((resolve) => renderer.deviceRestored.on(resolve));
    await renderer.sync();
    return building;
  })()`);
  expect(built).toBe(true);
  await expectOnScreen(OVER_BLACK[0], OVER_BLACK[2], OVER_BLACK[2]);
});

test('a canvas may have no size at first, and lose it when it is hidden', async () => {
  const color = await page.evaluate(`(async () => {
    const late = await createRenderer({ canvas: new OffscreenCanvas(0, 0), device: renderer.device });
    late.render(scene, camera);
    late.resize(3, 1);
    late.render(scene, camera);
    const { data } = await late.getPixels();
    late.dispose();

    const canvas = document.querySelector('canvas');
    for (const hidden of [true, false]) {
      canvas.hidden = hidden;
      if (hidden) canvas.width = 0;
      renderer.resize(hidden ? canvas.clientWidth : 150, hidden ? canvas.clientHeight : 50);
      await show('#000');
    }
    return [...data.subarray(0, 4)];
  })()`);
  expect(color).toEqual(OVER_BLACK[0]);
  await expectOnScreen(OVER_BLACK[0], OVER_BLACK[2], OVER_BLACK[2]);
});

test('a canvas that has a 2D context is refused', async () => {
  const code = await page.evaluate(`{
    const canvas = new OffscreenCanvas(8, 8);
    canvas.getContext('2d');
    createRenderer({ canvas, device: renderer.device }).catch((error) => error.code);
  }`);
  expect(code).toBe('bad-canvas');
});

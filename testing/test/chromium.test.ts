import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { installedChromiums } from '@ashlar/headless/internal';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { launchChromium } from '../src/index.ts';

vi.mock('@ashlar/headless/internal', { spy: true });

afterEach(() => {
  vi.unstubAllEnvs();
  vi.resetAllMocks();
});

/** What a page needs of the browser: a canvas that WebGPU draws to, WebGL 2 and a font. */
async function abilities() {
  const server = createServer((_, response) => response.end('<!doctype html><span>text</span>')).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  return page.evaluate(async () => {
    const device = await (await navigator.gpu.requestAdapter())?.requestDevice();
    const canvas = document.body.appendChild(document.createElement('canvas'));
    const [context, copy] = [canvas.getContext('webgpu'), new OffscreenCanvas(1, 1).getContext('2d')];
    if (!device || !context || !copy) return undefined;
    context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat() });
    const encoder = device.createCommandEncoder();
    const view = context.getCurrentTexture().createView();
    encoder
      .beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store', clearValue: [0, 1, 0, 1] }] })
      .end();
    device.queue.submit([encoder.finish()]);
    copy.drawImage(canvas, 0, 0);
    return {
      pixel: [...copy.getImageData(0, 0, 1, 1).data],
      webgl: new OffscreenCanvas(1, 1).getContext('webgl2') !== null,
      font: (document.querySelector('span')?.offsetWidth ?? 0) > 0,
    };
  });
}

const ALL = { pixel: [0, 255, 0, 255], webgl: true, font: true };

test("this machine's browser draws", async () => {
  expect(await abilities()).toEqual(ALL);
});

test.runIf(process.platform === 'linux' && process.arch === 'x64')('the browser from npm draws', async () => {
  vi.mocked(installedChromiums).mockReturnValue([]);
  expect(await abilities()).toEqual(ALL);
});

test('a CHROME_PATH that names nothing is an error', async () => {
  vi.stubEnv('CHROME_PATH', 'no-such-browser');
  await expect(launchChromium()).rejects.toThrow('CHROME_PATH names no-such-browser');
});

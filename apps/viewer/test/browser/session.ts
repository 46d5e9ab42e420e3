import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, createWorkplace, launchChromium, type Page } from '@ashlar/testing';
import { decode } from 'fast-png';
import { lookup } from 'mrmime';
import { expect } from 'vitest';

export const [WIDTH, HEIGHT] = [320, 240];
export const { folder, path, write, run, view } = createWorkplace();
export const problems = [];
export let browser: Browser;
/** Shared, since a new page compiles its shaders anew. */
export let page: Page;
export let site: string;
/** Responses that have sent half of what they promised, and wait. */
export const stalled = [];

const BUILT = fileURLToPath(new URL('../../dist/', import.meta.url));
const SUB_PATH = '/any/sub%20path/';

/** As plain a host as there is: the viewer under a sub-path, the workplace under files/, and only a type as header. */
const host = createServer(async (request, response) => {
  const { pathname } = new URL(request.url, site);
  const name = decodeURIComponent(pathname.slice(SUB_PATH.length)) || 'index.html';
  if (name === 'endless.glb') {
    response.writeHead(200, { 'content-length': 2 ** 17 }).write(Buffer.alloc(2 ** 16));
    return stalled.push(response);
  }
  const file = name.startsWith('files/') ? path(name.slice('files/'.length)) : BUILT + name;
  const bytes = pathname.startsWith(SUB_PATH) && (await readFile(file).catch(() => undefined));
  response.writeHead(bytes ? 200 : 404, { 'content-type': lookup(name) ?? 'text/plain' }).end(bytes || '');
});

export async function startSession() {
  [browser] = await Promise.all([launchChromium(), once(host.listen(0, '127.0.0.1'), 'listening')]);
  site = `http://127.0.0.1:${host.address().port}${SUB_PATH}`;
  page = await open(site, () => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (...options) {
      window.device = await requestDevice.apply(this, options);
      return window.device;
    };
  });
}

export async function endSession() {
  await browser?.close();
  host.close().closeAllConnections();
  rmSync(folder, { recursive: true });
}

/** The page shows only its canvas, unless its body has the class `whole`. */
export async function open(url, prepare = () => {}) {
  const opened = await browser.newPage();
  opened.on('pageerror', (error) => problems.push(error.message));
  // WebGPU's validation errors arrive as warnings.
  opened.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
  opened.on('request', (request) => request.url().includes(new URL(url).origin) || problems.push(request.url()));
  await opened.setViewport({ width: WIDTH, height: HEIGHT });
  await opened.evaluateOnNewDocument(prepare);
  await opened.goto(url);
  await opened.addStyleTag({
    content: 'body:not(.whole) { :is(header, #overlay, #side) { display: none } #canvas { outline: none } }',
  });
  return opened;
}

export const textOf = (selector, on = page) => on.$eval(selector, (element) => element.textContent.trim());
export const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 100 });
export const shown = async (name, on = page) => {
  await eventually(async () => [await textOf('#model-name', on), await textOf('#status', on)]).toEqual([name, '']);
};

/** Each pixel's red, green and blue, as one number. */
export function colorsOf(png) {
  const { data, channels } = decode(png);
  const color = (_, i) => (data[channels * i] << 16) | (data[channels * i + 1] << 8) | data[channels * i + 2];
  return Array.from({ length: data.length / channels }, color);
}
export const picture = async (on = page) => colorsOf(await on.screenshot());
export const differences = (a, b) => a.filter((color, i) => color !== b[i]).length;
export const differencesFrom = (other, on = page) => eventually(async () => differences(other, await picture(on)));

const commandsPictures = new Map();
/** `line` is a file, and any flags. */
export async function commandsPicture(line) {
  if (!commandsPictures.has(line)) {
    expect(await run(`render ${line} -o rendered.png --size ${WIDTH}x${HEIGHT}`)).toMatchObject({ status: 0 });
    commandsPictures.set(line, colorsOf(readFileSync(path('rendered.png'))));
  }
  return commandsPictures.get(line);
}

/** Whether the page asks for a frame within half a second. */
export const draws = () =>
  page.evaluate(async () => {
    let asked = false;
    const original = requestAnimationFrame;
    window.requestAnimationFrame = (callback) => {
      asked = true;
      return original(callback);
    };
    await new Promise((resolve) => setTimeout(resolve, 500));
    window.requestAnimationFrame = original;
    return asked;
  });

/** As the system does it, so that the page gets real files and folders. */
export async function drop(...files) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 100, y: 100, data });
  }
  await session.detach();
}

export function writeInFolder(name, content) {
  mkdirSync(dirname(path(name)), { recursive: true });
  write(name, content);
}

export const follow = (hash) => page.evaluate((hash) => location.replace(hash), hash);
export const fetchIn = (url) =>
  page.$eval('#address', (field, value) => Object.assign(field, { value }).form.requestSubmit(), url);

/** These two work on what is hidden too. */
export const click = (selector) => page.$eval(selector, (element) => element.click());
export function set(selector, value) {
  const enter = (control, value) =>
    Object.assign(control, { value }).dispatchEvent(new Event('input', { bubbles: true }));
  return page.$eval(selector, enter, value);
}

export async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The picture once the page has stopped drawing. */
export async function restingPicture() {
  await eventually(draws).toBe(false);
  return picture();
}

/** The fields of a link to the present view. */
export async function linkFields() {
  await click('#share');
  return Object.fromEntries(new URLSearchParams(await page.evaluate(() => location.hash.slice(1))));
}

import { readFileSync, rmSync } from 'node:fs';
import { type Browser, launchChromium, type Page } from '@ashlar/testing';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createWorkplace, ORANGE } from './command.ts';

const [WIDTH, HEIGHT] = [320, 240];
const { folder, path, write, run, view } = createWorkplace();
const problems = [];
let browser: Browser;
let server: Awaited<ReturnType<typeof view>>;
/** Shared, since a new page compiles its shaders anew. */
let page: Page;

async function open(url, prepare = () => {}) {
  const opened = await browser.newPage();
  opened.on('pageerror', (error) => problems.push(error.message));
  // WebGPU's validation errors arrive as warnings.
  opened.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
  opened.on('request', (request) => request.url().startsWith(url) || problems.push(request.url()));
  await opened.setViewport({ width: WIDTH, height: HEIGHT });
  await opened.evaluateOnNewDocument(prepare);
  await opened.goto(url);
  await opened.addStyleTag({ content: 'header, #overlay { display: none } #canvas { outline: none }' });
  return opened;
}

const textOf = (selector, on = page) => on.$eval(selector, (element) => element.textContent.trim());
const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 200 });
const shown = async (name, on = page) => {
  await eventually(async () => [await textOf('#model-name', on), await textOf('#status', on)]).toEqual([name, '']);
};

/** Each pixel's red, green and blue, as one number. */
function colorsOf(png) {
  const { data, channels } = decode(png);
  const color = (_, i) => (data[channels * i] << 16) | (data[channels * i + 1] << 8) | data[channels * i + 2];
  return Array.from({ length: data.length / channels }, color);
}
const picture = async (on = page) => colorsOf(await on.screenshot());
const differences = (a, b) => a.filter((color, i) => color !== b[i]).length;
const differencesFrom = (other, on = page) => eventually(async () => differences(other, await picture(on)));

const commandsPictures = new Map();
async function commandsPicture(file) {
  if (!commandsPictures.has(file)) {
    expect(await run(`render ${file} -o ${file}.png --size ${WIDTH}x${HEIGHT}`)).toMatchObject({ status: 0 });
    commandsPictures.set(file, colorsOf(readFileSync(path(`${file}.png`))));
  }
  return commandsPictures.get(file);
}

/** Whether the page asks for a frame within half a second. */
const draws = () =>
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
async function drop(...files) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 100, y: 100, data });
  }
  await session.detach();
}

beforeAll(async () => {
  [browser, server] = await Promise.all([launchChromium(), view('--port', '0')]);
  page = await open(server.url);
});
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(async () => {
  server?.stop();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

test('starts with the landscape, and rests on a software adapter', async () => {
  await shown('Built-in scene');
  await eventually(async () => new Set(await picture()).size).toBeGreaterThan(2000);
  await eventually(() => textOf('#stats')).toMatch(/of [\d,]{6,} triangles/);
  if (!/swiftshader/i.test(await textOf('#stats'))) return;
  await eventually(draws).toBe(false);
});

test('a dropped .vox looks as the command draws it, and a click names block and face', async () => {
  await page.$eval('#status', (status) => {
    window.statuses = [];
    const note = (changes) => window.statuses.push(...changes.map((change) => change.addedNodes[0]?.data));
    new MutationObserver(note).observe(status, { childList: true });
  });
  await drop(path('steps.vox'));
  await shown('steps.vox');
  expect(await page.evaluate(() => window.statuses)).toContain('Preparing steps.vox…');
  await differencesFrom(await commandsPicture('steps.vox')).toBe(0);
  await page.mouse.click(170, 180);
  await eventually(() => textOf('#picked')).toBe('Blockcolor_3At0, 0, -1Facesouth');
});

test('so does a .gltf with its files, and its names stay text', async () => {
  await drop(path('square.bin'), path('square.gltf'), path('my paint.png'));
  await shown('square.gltf');
  await differencesFrom(await commandsPicture('square.gltf')).toBe(0);
  await page.mouse.click(190, 150);
  await eventually(() => textOf('#picked')).toMatch(/^Object<b>sail<\/b>Triangle0 of 2At0\.\d+, 0\.\d+, /);
  await page.keyboard.press('Escape');
  await differencesFrom(await commandsPicture('square.gltf')).toBe(0);
});

test('dragging orbits, the wheel zooms, and the camera can be reset', async () => {
  const first = await picture();
  const background = (colors) => colors.filter((color) => color === first[0]).length;
  await page.mouse.move(100, 120);
  await page.mouse.down();
  await page.mouse.move(100 + HEIGHT / 2, 120);
  await page.mouse.up();
  // Half a turn shows the square's back, which is not drawn.
  await eventually(async () => background(await picture())).toBe(WIDTH * HEIGHT);
  await page.$eval('#reset-camera', (button) => button.click());
  await differencesFrom(first).toBe(0);
  await page.mouse.wheel({ deltaY: 400 });
  await eventually(async () => background(await picture())).toBeGreaterThan(background(first) + 10_000);
  await page.$eval('#reset-camera', (button) => button.click());
  await differencesFrom(first).toBe(0);
});

test('slow frames are drawn small while the camera moves, and in full once it rests', async () => {
  const first = await picture();
  await page.$eval('canvas', (canvas) => {
    window.widths = [];
    new MutationObserver(() => window.widths.push(canvas.width)).observe(canvas, { attributeFilter: ['width'] });
    // By this clock every frame is slow, on any machine.
    let now = performance.now();
    performance.now = () => (now += 1000);
  });
  const widths = () => page.evaluate(() => window.widths);
  await eventually(() => page.mouse.wheel({ deltaY: 10 }).then(widths)).toContain(WIDTH / 4);
  await eventually(async () => (await widths()).at(-1)).toBe(WIDTH);
  await page.evaluate(() => delete performance.now);
  await page.$eval('#reset-camera', (button) => button.click());
  await differencesFrom(first).toBe(0);
});

test('an animated file has controls that work by keyboard, and draws only while it plays', async () => {
  const hidden = () => page.$eval('#transport', (transport) => transport.hidden);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  expect(await hidden()).toBe(true);
  await drop(path('square.bin'), path('sliding.gltf'), path('my paint.png'));
  await shown('sliding.gltf');
  const names = await page.$$eval('#clip option', (options) => options.map(({ text }) => text));
  expect(names).toEqual(['At rest', '<i>Slide</i>', 'Animation 1']);
  const style = await page.addStyleTag({ content: '#overlay { display: grid; opacity: 0 }' });
  const resting = await picture();

  await page.focus('#clip');
  await press('ArrowDown', 'Tab', 'Tab', 'End');
  expect(await textOf('#time')).toBe('2.00 / 2.00 s');
  await differencesFrom(resting).toBeGreaterThan(10_000);
  await press('Home', 'PageUp', 'ArrowRight');
  expect(await textOf('#time')).toBe('0.21 / 2.00 s');

  await page.focus('#play');
  await press('Space');
  await eventually(() => textOf('#time')).toMatch(/^1\./);
  await eventually(draws).toBe(true);
  expect(await textOf('#play')).toBe('Pause');
  await press('Enter');
  await eventually(draws).toBe(false);

  await page.focus('#clip');
  await press('ArrowUp');
  await differencesFrom(resting).toBe(0);
  await style.evaluate((element) => element.remove());
  await drop(path('square.bin'), path('square.gltf'), path('my paint.png'));
  await shown('square.gltf');
  expect(await hidden()).toBe(true);
});

test('every debug view shows something of its own, and both rasterizers draw', async () => {
  const views = await page.$$eval('[name=view] option', (options) => options.map(({ value }) => value));
  expect(views).toEqual(['color', 'albedo', 'normal', 'depth', 'triangles', 'clusters', 'overdraw']);
  const pictures = [await picture()];
  for (const name of views.slice(1)) {
    await page.select('[name=view]', name);
    await differencesFrom(pictures.at(-1)).toBeGreaterThan(1000);
    pictures.push(await picture());
  }
  expect(pictures[1][WIDTH * 120 + 160]).toBe((ORANGE[0] << 16) | (ORANGE[1] << 8));
  await page.select('[name=rasterizer]', 'hardware');
  await page.select('[name=view]', 'albedo');
  await differencesFrom(pictures[1]).toBeLessThan(20);
});

test('a bad drop says why, and keeps what was shown', async () => {
  const before = await picture();
  write('page.glb', '<!doctype html>');
  await drop(path('page.glb'));
  await eventually(() => textOf('#error li')).toMatch(/^page\.glb: .*HTML page/);
  await drop(path('square.gltf'));
  await eventually(() => textOf('#error li')).toMatch(/^square\.gltf: .*square\.bin.*Open them together/);
  await shown('square.gltf');
  expect(differences(before, await picture())).toBe(0);
});

test('a dropped folder opens even while the canvas has no size', async () => {
  for (const file of ['page.glb', 'sliding.gltf']) rmSync(path(file));
  const before = await picture();
  await page.$eval('canvas', (canvas) => canvas.setAttribute('style', 'display: none'));
  await drop(folder);
  await eventually(() => textOf('#warnings ul')).toMatch(/^Of the 2 models given, this is .*\/square\.gltf\.$/);
  await page.$eval('canvas', (canvas) => canvas.removeAttribute('style'));
  await differencesFrom(before).toBe(0);
  expect(await textOf('#error ul')).toBe('');
});

test("`ashlar view FILE` starts with that file, in the command's picture", async ({ onTestFinished }) => {
  const { url, stop } = await view('square.gltf', '--port', '0');
  onTestFinished(stop);
  const other = await open(url);
  await shown('square.gltf', other);
  await differencesFrom(await commandsPicture('square.gltf'), other).toBe(0);
});

test.for([
  ['WebGPU', () => delete Navigator.prototype.gpu],
  ['an adapter', () => Object.assign(navigator.gpu, { requestAdapter: async () => null })],
])('without %s, a plain message takes the page', async ([, prepare]) => {
  const other = await open(server.url, prepare);
  await other.waitForSelector('#fatal', { visible: true });
  expect(await textOf('#fatal', other)).toMatch(/needs WebGPU.*ashlar render/s);
});

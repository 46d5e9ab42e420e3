import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, launchChromium, type Page } from '@ashlar/testing';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { type ServedGallery, serveGallery } from '../build/serve-gallery.ts';
import { EXAMPLES } from '../src/gallery/catalog.ts';

const [WIDTH, HEIGHT] = [240, 150];
const root = fileURLToPath(new URL('..', import.meta.url));
const problems = [];
let browser: Browser;
let gallery: ServedGallery;
let page: Page;

beforeAll(async () => {
  [browser, gallery] = await Promise.all([launchChromium(), serveGallery()]);
  page = await browser.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  // WebGPU's validation errors arrive as warnings.
  page.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
  await page.setViewport({ width: WIDTH + 32, height: HEIGHT + 80 });
});
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), gallery?.close()]));

const HUES = {
  orange: (r, g, b) => r > 1.3 * g && g > 1.2 * b && r > 80,
  red: (r, g, b) => r > 2 * g && r > 2 * b && r > 80,
  yellow: (r, g, b) => r > 200 && g > 170 && b < 90,
  green: (r, g, b) => g > 1.5 * r && g > 1.3 * b,
  cyan: (r, g, b) => r < 60 && g > 200 && b > 200,
  blue: (r, g, b) => b > 1.8 * r && b > 1.2 * g && b > 90,
  purple: (r, g, b) => r > 1.6 * g && b > 2 * g,
  grey: (r, _, b) => r > 140 && Math.abs(r - b) < 25,
  paper: (r, g, b) => r > g && g > b + 8 && b > 100,
};

/** Counts the pixels of a hue within a box, whose corners are shares of the canvas. */
async function look() {
  const { data, channels, width, height } = decode(await (await page.$('canvas')).screenshot());
  const count = (hue, [left, top, right, bottom] = [0, 0, 1, 1]) => {
    let found = 0;
    for (let y = Math.floor(top * height); y < bottom * height; y++) {
      for (let x = Math.floor(left * width); x < right * width; x++) {
        const at = channels * (y * width + x);
        if (HUES[hue](data[at], data[at + 1], data[at + 2])) found++;
      }
    }
    return found;
  };
  return { count, data };
}

const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 300 });
const MIDDLE = [0.45, 0.4, 0.55, 0.6];
const MOVING = ['vertex-controller', 'offscreen', 'hud-over-three'];
const CHECKS = {
  'first-picture'(count) {
    expect(count('orange', [0.47, 0.38, 0.53, 0.5])).toBeGreaterThan(250);
    expect(count('grey', [0.3, 0.7, 0.7, 0.8])).toBeGreaterThan(1000);
  },
  'custom-block'(count) {
    // The upright pipe has no gap between its joints.
    for (let y = 0.22; y < 0.5; y += 0.02) expect(count('orange', [0.45, y, 0.55, y + 0.02])).toBeGreaterThan(6);
    expect(count('grey')).toBeGreaterThan(2000);
  },
  'post-processor'(count) {
    expect(count('blue')).toBeGreaterThan(500);
    expect(count('paper')).toBeGreaterThan(0.7 * WIDTH * HEIGHT);
  },
  'vertex-controller': (count) => expect(count('blue')).toBeGreaterThan(8000),
  'world-event'(count) {
    // The spiral passes before the ball, and reaches beside it.
    expect(count('yellow', [0.49, 0.3, 0.51, 0.7])).toBeGreaterThan(10);
    expect(count('blue', MIDDLE)).toBeGreaterThan(500);
    expect(count('yellow', [0, 0, 0.32, 1])).toBeGreaterThan(50);
  },
  'hud-mods'(count) {
    expect(count('cyan', [0.5, 0.5, 1, 1])).toBe(55 * 5);
    expect(count('purple', [0, 0, 0.6, 0.3])).toBeGreaterThan(2000);
    expect(count('yellow', MIDDLE)).toBe(40);
  },
  mirror(count) {
    // The ball is 4.4 from the eye, and its reflection 7.6: further in, and a third of the area.
    const [reflection, ball] = [count('red', [0.55, 0.5, 0.69, 0.8]), count('red', [0.69, 0.5, 0.9, 0.9])];
    expect(reflection / ball).toBeGreaterThan(0.2);
    expect(reflection / ball).toBeLessThan(0.45);
  },
  offscreen(count) {
    expect([count('green') > 4000, page.workers().length]).toEqual([true, 1]);
  },
  // The embers are white. Only the history can have cooled them and carried them this far.
  'graph-alone': (count) => expect(count('orange', [0, 0, 0.35, 1])).toBeGreaterThan(1000),
  'hud-over-three'(count) {
    expect(count('red', [0, 0, 1, 0.12])).toBeGreaterThan(200);
    expect(count('blue', [0.2, 0.2, 0.8, 0.7])).toBeGreaterThan(500);
  },
};

test('the index has a picture and a link for each file, and so has the manual', async () => {
  const names = readdirSync(join(root, 'src')).flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? []);
  await page.goto(gallery.url, { waitUntil: 'networkidle0' });
  const cards = await page.$$eval('#index a', (links) =>
    links.map((link) => [link.search, link.firstChild.naturalWidth > 0]),
  );
  expect(cards.sort()).toEqual(names.sort().map((name) => [`?example=${name}`, true]));
  for (const { name, manual } of EXAMPLES) {
    expect(readFileSync(join(root, '../docs', manual), 'utf8')).toContain(`](../examples/src/${name}.ts)`);
  }
});

test.for(EXAMPLES)('$name draws what it says', async ({ name }) => {
  await page.goto(`${gallery.url}?example=${name}`);
  await eventually(async () => CHECKS[name]((await look()).count));
  if (!MOVING.includes(name)) return;
  const { data: before } = await look();
  await eventually(async () => {
    expect((await look()).data.filter((byte, at) => byte !== before[at]).length).toBeGreaterThan(500);
  });
});

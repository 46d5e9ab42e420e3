// Draws the pictures of the gallery's index: those of the examples that are named as arguments, or all.
import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { launchChromium, type Page } from '@ashlar/testing';
import { decode } from 'fast-png';
import { EXAMPLES } from '../src/gallery/catalog.ts';
import { serveGallery } from './serve-gallery.ts';

/** The canvas, in the gallery's proportions, and the page's padding at its two sides. */
const [WIDTH, HEIGHT, PADDING] = [480, 300, 32];
/** After its first frame, an example gets this long for an effect to compile or a trail to grow. */
const SETTLING_MS = 5000;
const [POLL_MS, PATIENCE_MS] = [500, 120_000];

async function drawThumbnail(page: Page, url: string): Promise<Uint8Array> {
  await page.goto(url);
  // The page's rounded corners would become part of the picture.
  await page.addStyleTag({ content: 'canvas { border-radius: 0 }' });
  const canvas = await page.locator('canvas').waitHandle();
  const started = Date.now();
  while (isBlank(await canvas.screenshot())) {
    const error = await page.$eval('#error', ({ textContent }) => textContent);
    if (error || Date.now() - started > PATIENCE_MS) throw new Error(`${url} draws nothing. ${error}`);
    await setTimeout(POLL_MS);
  }
  await setTimeout(SETTLING_MS);
  return canvas.screenshot({ type: 'webp', quality: 85 });
}

function isBlank(png: Uint8Array): boolean {
  const { data, channels } = decode(png);
  return data.every((value, at) => value === data[at % channels]);
}

const known = EXAMPLES.map(({ name }) => name);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no example ${unknown}. There are ${known.join(', ')}.`);

const [browser, gallery] = await Promise.all([launchChromium(), serveGallery()]);
try {
  const page = await browser.newPage();
  await page.setViewport({ width: WIDTH + PADDING, height: 2 * HEIGHT });
  for (const name of names) {
    const file = `public/thumbnails/${name}.webp`;
    writeFileSync(new URL(`../${file}`, import.meta.url), await drawThumbnail(page, `${gallery.url}?example=${name}`));
    console.log(`examples/${file}`);
  }
} finally {
  await Promise.all([browser.close(), gallery.close()]);
}

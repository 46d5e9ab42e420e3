import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { loadFont } from '@ashlar/hud';
import { launchChromium } from '@ashlar/testing';
import fc from 'fast-check';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { flatten, rasterize } from '../src/font/outline.ts';
import { failure, fontFile, newHud, solid } from './fixture.ts';

const alphasOf = ({ data }) => [...data].filter((_, at) => at % 4 === 3);

function rowsOf(glyph) {
  const texels = alphasOf(glyph.image(1)).map((alpha) => ({ 0: '.', 255: '#' })[alpha] ?? '?');
  return texels
    .join('')
    .match(new RegExp(`.{${glyph.width}}`, 'g'))
    .join(' ');
}

/** A WOFF file is a TrueType file with each table deflated. */
function trueTypeOf(woff: Buffer) {
  const count = woff.readUInt16BE(12);
  const parts = [Buffer.alloc(12 + 16 * count)];
  parts[0].writeUInt32BE(woff.readUInt32BE(4));
  parts[0].writeUInt16BE(count, 4);
  for (let table = 0; table < count; table++) {
    const [tag, offset, stored, length, sum] = [0, 4, 8, 12, 16].map((at) => woff.readUInt32BE(44 + 20 * table + at));
    const entry = [tag, sum, Buffer.concat(parts).length, length];
    for (const [at, word] of entry.entries()) parts[0].writeUInt32BE(word, 12 + 16 * table + 4 * at);
    const bytes = woff.subarray(offset, offset + stored);
    parts.push(stored < length ? inflateSync(bytes) : bytes, Buffer.alloc(-length & 3));
  }
  return Buffer.concat(parts);
}

const TINY_T = '### .#. .#. .#. .#.';
const BDF = `STARTFONT 2.1
FONTBOUNDINGBOX 10 6 0 -1
CHARS 1
STARTCHAR Zhe
ENCODING 1046
DWIDTH 11 0
BBX 10 2 1 -1
BITMAP
4040
7FC0
ENDCHAR
ENDFONT
`;

test('the built-in font has Latin accents and Cyrillic', () => {
  const font = newHud().hud.fonts.default;
  const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const wanted = [...range(0x21, 0x7e), ...range(0xa1, 0x17f), ...range(0x410, 0x44f), ...'ЁёЄІЇҐЎЂЉЊЋЏșț€…'];
  expect(wanted.filter((code) => !font.has(code))).toEqual([]);
  expect(font.getWidth('e\u0301\u200d')).toBe(font.getWidth('é'));
});

test('patch fonts follow kerning, space and mono', () => {
  const { fonts } = newHud().hud;
  const plain = fonts.setupFont('BIG');
  fonts.addPatches({ BIG065: solid(7, 9), BIG1046: solid(3, 12), BIGGY065: solid(1, 30) });
  expect([plain.getWidth('A Ж'), plain.lineHeight]).toEqual([7 + 4 + 3, 12]);
  expect(fonts.setupFont('BIG', { kerning: -1, space: 6 }).getWidth('A Ж')).toBe(7 + 6 + 3 - 2);
  expect(fonts.setupFont('BIG', { kerning: 1, mono: 8 }).getWidth('A Ж')).toBe(3 * 8 + 2);
  expect(fonts.getFont('BIG')).toMatchObject({ kerning: 1, space: 4, mono: 8 });
  expect(() => fonts.setupFont('LONGER')).toThrow(failure('bad-font', 'LONGER'));
  expect(() => fonts.setupNumberFont('LONGERST')).toThrow(failure('bad-font', 'LONGERST'));
  expect(() => fonts.addPatches({ BIG066: { width: 9, height: 9 } })).toThrow(failure('bad-font', 'BIG066'));
});

test('wrapped and trimmed text fits, and wrapping loses only spaces', () => {
  const font = newHud().hud.fonts.default;
  const text = fc.string({ unit: fc.constantFrom(...'iW ж😀'), maxLength: 60, size: 'max' });
  const property = fc.property(text, fc.integer({ min: 6, max: 90 }), (text, width) => {
    const lines = font.wrap(text, width);
    for (const line of [...lines, font.trim(text, width)]) expect(font.getWidth(line)).toBeLessThanOrEqual(width);
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    expect(font.trim(text, width) === text).toBe(font.getWidth(text) <= width);
  });
  fc.assert(property, { seed: 6 });
  expect(font.wrap('one two three', 45)).toEqual(['one two', 'three']);
});

test.each([
  ['TTF', trueTypeOf(fontFile('woff'))],
  ['WOFF', fontFile('woff')],
  ['WOFF2', new Uint8Array(fontFile('woff2')).buffer],
])('a pixel font in %s is crisp at its own size, and a cut file is refused', async (_, file) => {
  const font = await loadFont(file, { size: 8 });
  expect([rowsOf(font.glyph('T')), font.has('Ж')]).toEqual([TINY_T, false]);
  expect(font.glyph('T').image(3)).toMatchObject({ width: 9, height: 15 });
  for (const length of [0, 40, file.byteLength >> 1]) {
    await expect(loadFont(file.slice(0, length))).rejects.toEqual(failure('bad-font-file', 'cannot be read'));
  }
});

test.each([BDF, `\ufeff${BDF.replaceAll('\n', '\r\n')}`])('a BDF file is read, however saved (%#)', async (text) => {
  const glyph = (await loadFont(Buffer.from(text))).glyph('Ж');
  expect([rowsOf(glyph), glyph.left, glyph.top, glyph.advance]).toEqual(['#.......# #########', 2, 4, 11]);
  await expect(loadFont(Buffer.from(text.slice(0, -20)))).rejects.toEqual(failure('bad-font-file', 'cut short'));
});

test('a font without outlines is refused, not drawn blank', async () => {
  const file = trueTypeOf(fontFile('woff'));
  const [offset, length] = [8, 12].map((at) => file.readUInt32BE(file.indexOf('loca') + at));
  await expect(loadFont(file.fill(0, offset, offset + length))).rejects.toEqual(
    failure('bad-font-file', 'no outlines'),
  );
});

test('curves cover the area that calculus gives', () => {
  const areaUnder = (command, args) => {
    const polygons = flatten(
      [
        { command: 'moveTo', args: [0, 0] },
        { command, args },
      ],
      (x, y) => [x, y],
    );
    return alphasOf(rasterize(polygons, 30, 30)).reduce((sum, alpha) => sum + alpha / 255, 0);
  };
  // Twelve chords lose about 1/144 of a parabola's segment.
  expect(areaUnder('quadraticCurveTo', [15, 40, 30, 0]) / 400).toBeCloseTo(1 - 1 / 144, 2);
  expect(areaUnder('bezierCurveTo', [10, 30, 20, 30, 30, 0]) / 450).toBeCloseTo(1 - 1 / 144, 2);
});

test('a page fetches the code for font files only when it loads one', async () => {
  const root = await mkdtemp(join(import.meta.dirname, '.scratch-'));
  onTestFinished(() => rm(root, { recursive: true }));
  const script = "import { loadFont } from '@ashlar/hud'; globalThis.loadFont = loadFont;";
  await writeFile(join(root, 'index.html'), `<link rel="icon" href="data:,"><script type="module">${script}</script>`);
  const config = { root, configFile: false, logLevel: 'error' } as const;
  await build({ ...config, build: { minify: false } });
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const fetched = () => requests.some((url) => url.includes('open-type'));
  await page.goto(server.resolvedUrls.local[0]);
  expect(fetched()).toBe(false);
  for (const extension of ['woff', 'woff2']) {
    const load = `loadFont(new Uint8Array([${[...fontFile(extension)]}]), { size: 8 })`;
    const data = await page.evaluate(`${load}.then((font) => [...font.glyph('T').image(1).data])`);
    expect(rowsOf({ width: 3, image: () => ({ data }) })).toBe(TINY_T);
  }
  expect(fetched()).toBe(true);
});

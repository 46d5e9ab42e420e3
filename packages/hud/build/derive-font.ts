// Writes src/font/built-in-glyphs.ts from the 6x10.bdf that FONT-CREDITS.md names: tsx build/derive-font.ts FILE
import { readFile, writeFile } from 'node:fs/promises';
import type { Pixels } from '@ashlar/core';
import { readBdf } from '../src/font/bdf.ts';

/** Latin, Greek, Cyrillic, punctuation, currency, arrows, and a few signs and symbols. */
const RANGES =
  '21-7e a1-2dd 384-3ce 400-4ff 1e00-1eff 2010-203a 20a3-20af 2116-2116 2122-2122 2190-2195 2212-2212 221a-221e ' +
  '2248-2248 2260-2265 25a0-25cf 2639-2642 2660-266f 26a0-26a1 2713-2718';
const GLYPHS_PER_LINE = 9;

function columnsOf({ width, height, data }: Pixels, top: number): string {
  return Array.from({ length: width }, (_, x) => {
    let bits = 0;
    for (let y = 0; y < height; y++) if (data[4 * (y * width + x) + 3]) bits |= 1 << (top + y);
    return bits.toString(32).padStart(2, '0');
  }).join('');
}

const face = readBdf(await readFile(process.argv[2], 'utf8'));
const runs: { first: number; glyphs: string[] }[] = [];
for (const range of RANGES.split(' ')) {
  const [first, last] = range.split('-').map((code) => Number.parseInt(code, 16));
  for (let code = first; code <= last; code++) {
    const glyph = face.find(code);
    if (!glyph?.image) continue;
    const [run, columns] = [runs.at(-1), columnsOf(glyph.image(1), glyph.top)];
    if (run && run.first + run.glyphs.length === code && run.glyphs.length < GLYPHS_PER_LINE) run.glyphs.push(columns);
    else runs.push({ first: code, glyphs: [columns] });
  }
}
await writeFile(
  new URL('../src/font/built-in-glyphs.ts', import.meta.url),
  `// Written by build/derive-font.ts from misc-fixed 6x10, which is in the public domain: see FONT-CREDITS.md.

/** Runs of glyphs, each from a code point on. A column is two digits in base 32, with its top row in the lowest bit. */
export const BUILT_IN_GLYPHS: readonly (readonly [first: number, glyphs: string])[] = [
${runs.map(({ first, glyphs }) => `  [0x${first.toString(16)}, '${glyphs.join(' ')}'],`).join('\n')}
];
`,
);

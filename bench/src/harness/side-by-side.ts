import { mkdir, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Pixels } from '@ashlar/core';
import { encodePng } from '@ashlar/headless';
import type { Look } from '../page/draw-models.ts';
import { corpusModels } from './assets.ts';
import { withBenchPage } from './bench-page.ts';
import { decodePicture, describeDifference, differenceOf } from './pictures.ts';

const SIZE = 384;
const LOOKS: Look[] = ['lit', 'sun', 'albedo'];

/** A sheet for each glTF model of the corpus: Ashlar above three.js, and a column for each look. */
export async function writeSideBySide(out: string): Promise<void> {
  const paths = corpusModels();
  if (paths.length === 0)
    throw new Error('The corpus has no glTF models, or is absent. Set ASHLAR_CORPUS to its folder.');
  const folder = join(out, 'side-by-side');
  await mkdir(folder, { recursive: true });
  console.log('Ashlar is above three.js. From the left: lit, lit by the sun alone, and albedo without blended parts.');

  const models = await withBenchPage((run) => run('drawModels', paths, LOOKS, SIZE));
  for (const [index, pairs] of models.entries()) {
    const { name } = parse(paths[index]);
    const columns = pairs.map(({ ashlar, three }) => [ashlar, three].map(decodePicture));
    await writeFile(join(folder, `${name}.png`), encodePng(sheetOf(columns)));
    const notes = columns.map(
      ([ours, theirs], look) => `${LOOKS[look]}: ${describeDifference(differenceOf(ours, theirs))}`,
    );
    console.log(`${name.padEnd(28)}${notes.map((note) => note.padEnd(42)).join('')}`.trimEnd());
  }
  console.log(`Saved in ${folder}`);
}

function sheetOf(columns: readonly Pixels[][]): Pixels {
  const [width, height] = [columns.length * SIZE, columns[0].length * SIZE];
  const data = new Uint8Array(width * height * 4);
  for (const [column, pictures] of columns.entries()) {
    for (let y = 0; y < height; y++) {
      const from = (y % SIZE) * SIZE * 4;
      data.set(pictures[Math.floor(y / SIZE)].data.subarray(from, from + SIZE * 4), (y * width + column * SIZE) * 4);
    }
  }
  return { width, height, data };
}

import { corpusPath } from '@ashlar/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { corpusModels } from '../src/harness/assets.ts';
import { withBenchPage } from '../src/harness/bench-page.ts';
import { decodePicture, differenceOf } from '../src/harness/pictures.ts';

const SIZE = 384;
const MODELS = corpusModels();
const WITH_LINES = MODELS.filter((path) => path.includes('PrimitiveModes'));

function coveredPixels(picture) {
  const { data } = decodePicture(picture);
  return new Set([...Array(SIZE ** 2).keys()].filter((pixel) => data[4 * pixel + 3] > 0));
}

test('the corpus has glTF models', ({ skip }) => {
  skip(!corpusPath('gltf'), 'The corpus is absent.');
  expect(MODELS).not.toEqual([]);
});

let [drawn, withLines] = [[], []];
beforeAll(async () => {
  if (MODELS.length === 0) return;
  await withBenchPage(async (run) => {
    drawn = await run('drawModels', MODELS, ['albedo'], SIZE);
    withLines = await run('drawModels', WITH_LINES, ['lit'], SIZE);
  });
}, 300_000);

// WebGL leaves open which of two neighbouring pixels a line takes.
test.for(WITH_LINES)("the lines and points of %s lie within a pixel of three.js's", (path) => {
  const [ours, theirs] = Object.values(withLines[WITH_LINES.indexOf(path)][0]).map(coveredPixels);
  const around = [-SIZE, 0, SIZE].flatMap((row) => [row - 1, row, row + 1]);
  const strays = (from, to) => [...from].filter((pixel) => !around.some((step) => to.has(pixel + step)));
  expect([strays(ours, theirs), strays(theirs, ours)]).toEqual([[], []]);
  expect(ours.size - coveredPixels(drawn[MODELS.indexOf(path)][0].ashlar).size).toBeGreaterThan(SIZE);
});

describe.skipIf(MODELS.length === 0)('in the albedo view, without blended parts, points and lines', () => {
  test.for(MODELS)('%s matches three.js', (path) => {
    const [{ ashlar, three }] = drawn[MODELS.indexOf(path)];
    const { covered, coverage, color } = differenceOf(decodePicture(ashlar), decodePicture(three));
    // Neither an empty picture nor one that is all covered would tell anything.
    expect(covered / SIZE ** 2).toBeGreaterThan(0.02);
    expect(covered / SIZE ** 2).toBeLessThan(0.9);
    expect(coverage).toBeLessThanOrEqual(0.005);
    expect(color).toBeLessThanOrEqual(4);
  });
});

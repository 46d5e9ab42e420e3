import { corpusPath } from '@ashlar/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { corpusModels } from '../src/harness/assets.ts';
import { withBenchPage } from '../src/harness/bench-page.ts';
import { decodePicture, differenceOf } from '../src/harness/pictures.ts';

const SIZE = 384;
const MODELS = corpusModels();

test('the corpus has glTF models', ({ skip }) => {
  skip(!corpusPath('gltf'), 'The corpus is absent.');
  expect(MODELS).not.toEqual([]);
});

describe.skipIf(MODELS.length === 0)('in the albedo view, without blended parts, points and lines', () => {
  let drawn = [];
  beforeAll(async () => {
    drawn = await withBenchPage((run) => run('drawModels', MODELS, ['albedo'], SIZE));
  }, 300_000);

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

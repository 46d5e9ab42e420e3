import { readModel } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import { corpusPath } from '@ashlar/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { corpusModels, readAsset } from '../src/harness/assets.ts';
import { withBenchPage } from '../src/harness/bench-page.ts';
import { decodePicture, differenceOf } from '../src/harness/pictures.ts';

const SIZE = 384;

function momentsOf({ duration, tracks: [{ times }] }, clip) {
  return [
    { clip, time: 0.37 * duration, loop: true },
    { clip, time: times[Math.floor(times.length / 4)], loop: true },
    { clip, time: (clip % 2 === 0 ? 2.81 : -0.19) * duration, loop: true },
    { clip, time: duration + 1, loop: false },
  ];
}

const MODELS = [];
for (const path of corpusModels()) {
  if (!Buffer.from(await readAsset(path)).includes('"animations"')) continue;
  const { animations } = await readModel(await openPath(corpusPath(path.replace('corpus/', ''))));
  MODELS.push([path, animations.flatMap(momentsOf)]);
}

test('the corpus has animated models', ({ skip }) => {
  skip(!corpusPath('gltf'), 'The corpus is absent.');
  expect(MODELS).not.toEqual([]);
});

describe.skipIf(MODELS.length === 0)('between keys, on a key and beyond the ends of every clip', () => {
  let drawn = [];
  beforeAll(async () => {
    drawn = await withBenchPage((run) => run('drawMoments', MODELS, 'albedo', SIZE));
  }, 300_000);

  test.for(MODELS.map(([path, moments], index) => [path, moments, index]))(
    '%s matches three.js',
    ([, moments, index]) => {
      for (const [at, { ashlar, three }] of drawn[index].entries()) {
        const { covered, coverage, color } = differenceOf(decodePicture(ashlar), decodePicture(three));
        const moment = JSON.stringify(moments[at]);
        expect(covered / SIZE ** 2, moment).toBeGreaterThan(0.02);
        expect(covered / SIZE ** 2, moment).toBeLessThan(0.9);
        expect(coverage, moment).toBeLessThanOrEqual(0.005);
        expect(color, moment).toBeLessThanOrEqual(4);
      }
      // Two models that both stood still would match too.
      expect(new Set(drawn[index].map(({ three }) => three.base64)).size).toBeGreaterThan(moments.length / 4 + 1);
    },
  );
});

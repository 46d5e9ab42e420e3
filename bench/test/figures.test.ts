import { describe, expect, test } from 'vitest';
import { drewOtherwise, figuresOf } from '../src/harness/figures.ts';
import { differenceOf } from '../src/harness/pictures.ts';

/** A row of 1000 pixels, of which the first `covered` are grey. */
function row(covered, grey = 100) {
  const data = new Uint8Array(4000);
  for (let pixel = 0; pixel < covered; pixel++) data.set([grey, grey, grey, 255], pixel * 4);
  return { width: 1000, height: 1, data };
}

function lane(name, times, pixels = row(500)) {
  const picture = { ...pixels, base64: Buffer.from(pixels.data).toString('base64') };
  const frames = times.map((ms) => ({ ms, triangles: 1, gpuBytes: 1, passes: { shade: ms / 2 }, adapter: '' }));
  return { name, frames, picture, cutOut: picture };
}

describe('differenceOf', () => {
  test('counts covered pixels only, so that the background dilutes nothing', () => {
    expect(differenceOf(row(100), row(90, 106))).toEqual({ covered: 100, coverage: 0.1, color: 6 });
  });

  test('does not take two empty pictures for a match', () => {
    expect(differenceOf(row(0), row(0))).toEqual({ covered: 0, coverage: 1, color: 255 });
  });
});

describe('figuresOf', () => {
  test('gives medians, quartiles, and the speed-up over the faster three.js renderer', () => {
    const all = figuresOf([
      lane('ashlar-compute', [900, 8, 10, 12, 6]),
      lane('three-webgl', [40]),
      lane('three-webgpu', [20]),
    ]);
    expect(all[0]).toMatchObject({ medianMs: 10, quartilesMs: [8, 12], passes: { shade: 5 } });
    expect(all.map(({ speedUp }) => speedUp)).toEqual([2, 0.5, 1]);
  });

  test('gives no speed-up without three.js', () => {
    expect(figuresOf([lane('ashlar-compute', [1])])[0].speedUp).toBeUndefined();
  });

  test.for([
    ['a few edge pixels', row(498), false],
    ['a missing part', row(497), true],
    ['a slightly other shade', row(500, 104), false],
    ['another colour', row(500, 105), true],
  ])('tells whether %s makes another picture', ([, pixels, otherwise]) => {
    const all = figuresOf([lane('ashlar-compute', [1]), lane('three-webgl', [1], pixels)]);
    expect(all.map(drewOtherwise)).toEqual([false, otherwise]);
  });
});

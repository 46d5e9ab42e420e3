import { linearColor, linearToSrgb, srgbToLinear } from '@ashlar/core';
import { expect, test } from 'vitest';
import { expectClose } from './geometry.ts';

test('hex colours are decoded from sRGB, on both parts of the curve', () => {
  expectClose(linearColor('#ff8000'), [1, 0.2158605, 0], 7);
  expectClose(linearColor('#010ABC'), [0.0003035, 0.0030353, 0.5028865], 6);
  expect(linearColor('#f80')).toEqual(linearColor('#ff8800'));
});

test('every byte survives the way to linear light and back', () => {
  const bytes = [...Array(256).keys()];
  expectClose(
    bytes.map((byte) => 255 * linearToSrgb(srgbToLinear(byte / 255))),
    bytes,
    10,
  );
});

test('three numbers are linear already, may pass 1, and are copied', () => {
  const color = [0.5, 0, 12] as const;
  expect(linearColor(color)).toEqual(color);
  expect(linearColor(color)).not.toBe(color);
  expect(linearColor(Float32Array.from(color))).toEqual(color);
});

test.each([
  ['red', '"red"'],
  ['#ff80', '"#ff80"'],
  ['#ff8000ff', '"#ff8000ff"'],
  ['abc', '"abc"'],
  [0xff8000, '16744448'],
  [null, 'null'],
  [undefined, 'undefined'],
  [[1, 0], '[1, 0]'],
  [[1, Number.NaN, 0], '[1, NaN, 0]'],
  [['1', 0, 0], '["1", 0, 0]'],
  [Array(3), '[undefined, undefined, undefined]'],
  [{ length: 3 }, '{"length":3}'],
])('%o is refused, and shown as it was given', (color, shown) => {
  expect(() => linearColor(color)).toThrow(
    expect.objectContaining({ code: 'bad-color', message: expect.stringContaining(`${shown} is not a colour`) }),
  );
});

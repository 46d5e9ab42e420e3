import { encodePng } from '@ashlar/headless';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';

test('keeps every byte, the colour of transparent pixels included', () => {
  const side = fc.integer({ min: 1, max: 9 });
  const pictures = fc.tuple(side, side).chain(([width, height]) => {
    const length = width * height * 4;
    return fc.uint8Array({ minLength: length, maxLength: length }).map((data) => ({ width, height, data }));
  });
  fc.assert(
    fc.property(pictures, (pixels) => {
      expect(decode(encodePng(pixels))).toMatchObject({ ...pixels, channels: 4, depth: 8 });
    }),
    { seed: 1 },
  );
});

test('reads a view into a larger buffer', () => {
  const data = Uint8Array.of(9, 9, 1, 2, 3, 4, 9).subarray(2, 6);
  expect([...decode(encodePng({ width: 1, height: 1, data })).data]).toEqual([1, 2, 3, 4]);
});

test.each([
  [0, 1, 0, '0x1'],
  [1.5, 2, 12, '1.5x2'],
  [2, 2, 12, 'Pass 16'],
  [2, 2, 512, 'with 512 bytes'],
])('refuses %d by %d pixels in %d bytes', (width, height, length, words) => {
  expect(() => encodePng({ width, height, data: new Uint8Array(length) })).toThrow(
    expect.objectContaining({ code: 'bad-pixels', message: expect.stringContaining(words) }),
  );
});

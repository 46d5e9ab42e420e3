import { expect, test } from 'vitest';
import { mipChain } from '../src/resident/mipmaps.ts';
import { decoded, encoded, expectPicture, pixelAt } from './pictures.ts';

function imageOf(width, height, byteAt) {
  return { width, height, data: Uint8Array.from({ length: width * height * 4 }, (_, at) => byteAt(at)) };
}

test.for([
  [1, 1, '1x1'],
  [8, 2, '8x2 4x1 2x1 1x1'],
  [1, 5, '1x5 1x2 1x1'],
  [13, 7, '13x7 6x3 3x1 1x1'],
])('the levels of %d by %d have the sizes that WebGPU gives them', ([width, height, sizes]) => {
  const levels = mipChain(
    imageOf(width, height, () => 77),
    true,
  );
  expect(levels.map((level) => `${level.width}x${level.height}`).join(' ')).toBe(sizes);
  for (const level of levels) expectPicture(level, [77, 77, 77, 77]);
});

test('a flat image keeps its colour, for every byte', () => {
  for (let byte = 0; byte < 256; byte++) {
    for (const srgb of [true, false])
      expectPicture(
        mipChain(
          imageOf(2, 2, () => byte),
          srgb,
        )[1],
        Array(4).fill(byte),
      );
  }
});

test.for([true, false])(
  'a texel is the mean of four, in linear light (sRGB: %s), and alpha is never decoded',
  (srgb) => {
    const image = imageOf(16, 8, (at) => (at * at * 37) % 251);
    const expected = (x, y) => {
      const four = [0, 1, 2, 3].map((at) => pixelAt(image, 2 * x + (at & 1), 2 * y + (at >> 1)));
      const mean = (decode) =>
        [0, 1, 2, 3].map((channel) => four.reduce((sum, texel) => sum + decode(texel[channel]) / 4, 0));
      return srgb ? encoded(mean(decoded).slice(0, 3)).with(3, mean(Number)[3]) : mean(Number);
    };
    expectPicture(mipChain(image, srgb)[1], expected, srgb ? 1 : 0.5);
  },
);

test('halving an odd size drops no column', () => {
  for (const width of [3, 5, 9]) {
    for (let column = 0; column < width; column++) {
      const half = mipChain(
        imageOf(width, 1, (at) => (at >> 2 === column ? 255 : 0)),
        false,
      )[1];
      expect(Math.max(...half.data), `column ${column} of ${width}`).toBeGreaterThan(0);
    }
  }
});

import { SpriteAtlas } from '@ashlar/mesh';
import { spriteFrames } from '@ashlar/mesh/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { imageOf, SEEDED } from './quad-fixtures.ts';

const chainOf = (image, options) => spriteFrames(new SpriteAtlas().add('it', image, options))[0];
const texelsOf = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, at) => [...data.subarray(at * 4, at * 4 + 4)]);
const passingOf = (level) => texelsOf(level).filter((texel) => texel[3] / 255 >= 0.5).length;
const lastOf = (row) =>
  texelsOf(
    chainOf(
      imageOf(row.length, 1, (x) => row[x]),
      { cutout: false },
    ).at(-1),
  )[0];

test('levels halve down to one texel, and neither neighbours nor other frames bleed in', () => {
  const atlas = new SpriteAtlas();
  atlas.add('before', imageOf(16, 16));
  const colors = [
    [200, 10, 30, 255],
    [7, 99, 250, 128],
  ];
  const sprite = atlas.add(
    'it',
    colors.map((color) => imageOf(21, 6, () => color)),
  );
  const frames = spriteFrames(sprite);
  expect(frames).toEqual(
    colors.map((color) =>
      [
        [21, 6],
        [10, 3],
        [5, 1],
        [2, 1],
        [1, 1],
      ].map(([width, height]) => imageOf(width, height, () => color)),
    ),
  );
});

test('texels are averaged in linear light, by their alpha, and none of an odd row is left out', () => {
  expect(
    lastOf([
      [0, 0, 0, 255],
      [255, 255, 255, 255],
    ]),
  ).toEqual([188, 188, 188, 255]);
  expect(
    lastOf([
      [255, 0, 0, 192],
      [0, 0, 255, 64],
    ]),
  ).toEqual([225, 0, 137, 128]);
  expect(
    lastOf([
      [255, 0, 0, 254],
      [0, 255, 0, 0],
    ]),
  ).toEqual([255, 0, 0, 127]);
  expect(
    lastOf([
      [255, 0, 0, 255],
      [0, 255, 0, 255],
      [0, 0, 255, 255],
    ]),
  ).toEqual([156, 156, 156, 255]);
  expect(
    lastOf([
      [9, 80, 200, 0],
      [9, 80, 200, 0],
    ]),
  ).toEqual([9, 80, 200, 0]);
});

test('clear texels take the nearest visible colour at every level', () => {
  const image = imageOf(16, 16, (x, y) => (x === 3 && y === 12 ? [40, 160, 20, 255] : [255, 0, 255, 0]));
  const colors = chainOf(image)
    .flatMap(texelsOf)
    .map((texel) => texel.slice(0, 3).join());
  expect(new Set(colors)).toEqual(new Set(['40,160,20']));
  const ends = imageOf(4, 1, (x) => [x, 0, 0, x % 3 === 0 ? 255 : 0]);
  expect([...chainOf(ends)[0].data]).toEqual([0, 0, 0, 255, 0, 0, 0, 0, 3, 0, 0, 0, 3, 0, 0, 255]);
});

test('a cutout keeps its share of passing texels at every level', () => {
  const side = fc.integer({ min: 1, max: 24 });
  const noise = fc.array(fc.nat(99), { minLength: 576, maxLength: 576 });
  fc.assert(
    fc.property(side, side, fc.nat(100), noise, (width, height, density, values) => {
      const image = imageOf(width, height, (x, y) => [0, 0, 0, values[y * 24 + x] < density ? 255 : 0]);
      const share = passingOf(image) / (width * height);
      for (const level of chainOf(image)) {
        const exact = share * level.width * level.height;
        if (exact > 0 && exact < 1) expect(passingOf(level)).toBe(1);
        else expect(Math.abs(passingOf(level) - exact)).toBeLessThan(0.5 + 1e-9);
      }
    }),
    SEEDED,
  );
});

test('one texel in 64x64 never vanishes, and stays where it is', () => {
  const image = imageOf(64, 64, (x, y) => [0, 0, 0, x === 45 && y === 18 ? 255 : 0]);
  const places = chainOf(image).map((level) => texelsOf(level).flatMap((texel, at) => (texel[3] >= 128 ? [at] : [])));
  expect(places).toEqual([0, 1, 2, 3, 4, 5, 6].map((level) => [(18 >> level) * (64 >> level) + (45 >> level)]));
  expect(passingOf(chainOf(image, { cutout: false })[1])).toBe(0);
});

test('a fine mesh thins evenly, not from one side', () => {
  const [, half] = chainOf(imageOf(8, 8, (x, y) => [0, 0, 0, (x + y) % 2 ? 255 : 0]));
  expect(
    texelsOf(half)
      .map((texel) => texel[3] >> 7)
      .join(''),
  ).toBe('1010010110100101');
});

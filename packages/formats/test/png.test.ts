import fc from 'fast-check';
import { expect, test } from 'vitest';
import { square } from './support/gltf-builder.ts';
import { CHANNELS, writePng } from './support/png-writer.ts';

const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
const KINDS = Object.entries(DEPTHS).flatMap(([type, depths]) => depths.map((depth) => [Number(type), depth]));
const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });

test.each(KINDS)('colour type %i at %i bits, plain and interlaced, with every filter', async (colorType, depth) => {
  const most = 2 ** depth - 1;
  const side = fc.integer({ min: 1, max: 19 });
  const pixel = exactly(fc.nat(most), CHANNELS[colorType]);
  const images = fc.tuple(side, side).chain(([width, height]) => exactly(exactly(pixel, width), height));
  const property = fc.asyncProperty(
    images,
    fc.boolean(),
    fc.boolean(),
    fc.nat(4),
    async (rows, interlaced, transparent, firstFilter) => {
      const palette =
        colorType === 3 ? Array.from({ length: most + 1 }, (_, i) => [255 - i, i, (7 * i) % 256]) : undefined;
      const alphas = transparent && palette ? [40] : undefined;
      const key = transparent && [0, 2].includes(colorType) ? rows[0][0] : undefined;
      const expected = rows.flat().flatMap((samples) => {
        if (palette) return [...palette[samples[0]], alphas?.[samples[0]] ?? 255];
        const values = samples.map((sample) => Math.round((255 * sample) / most));
        const alpha = values.length % 2 === 0 ? values.pop() : `${samples}` === `${key}` ? 0 : 255;
        return [...(values.length === 1 ? Array(3).fill(values[0]) : values), alpha];
      });
      const png = writePng({ rows, colorType, depth, interlaced, firstFilter, palette, alphas, key });
      const { image } = (await square().baseColor(png).part()).material.baseColorMap;
      expect({ ...image, data: image.data.join() }).toEqual({
        width: rows[0].length,
        height: rows.length,
        data: expected.join(),
      });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('rows past those that the header gives are ignored, and too few are reported', async () => {
  const png = Buffer.from(writePng({ rows: [[[10]], [[20]], [[30]]], colorType: 0, depth: 8 }));
  png.writeUint32BE(1, 20);
  expect([...(await square().baseColor(png).part()).material.baseColorMap.image.data]).toEqual([10, 10, 10, 255]);
  png.writeUint32BE(4, 20);
  expect((await square().baseColor(png).read()).warnings).toEqual([expect.stringContaining('fewer pixels')]);
});

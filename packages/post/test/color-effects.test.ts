import { acesToneMapping, agxToneMapping, bloom, fxaa, grade, neutralToneMapping } from '@ashlar/post';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellsOf, expectClose, gpuFixture, type Painter, type Rgba, type Size } from './gpu-fixture.ts';

const { apply } = await gpuFixture();

const channel = fc.integer({ min: -80, max: 50 }).map((tenths) => 2 ** (tenths / 10));
const COLORS = [[0, 0, 0], ...fc.sample(fc.tuple(channel, channel, channel), { seed: 5, numRuns: 63 })];
const swatches: Painter = (x, y) => [...COLORS[y * 8 + x], (x + 1) / 8];

const times = (rows: number[][], v: Rgba) => rows.map((row) => row[0] * v[0] + row[1] * v[1] + row[2] * v[2]);
const saturate = (value: number) => Math.min(Math.max(value, 0), 1);

function aces(color: Rgba) {
  const input = [
    [0.59719, 0.35458, 0.04823],
    [0.076, 0.90834, 0.01566],
    [0.0284, 0.13383, 0.83777],
  ];
  const output = [
    [1.60475, -0.53108, -0.07367],
    [-0.10208, 1.10813, -0.00605],
    [-0.00327, -0.07276, 1.07602],
  ];
  const fit = (v: number) => (v * v + 0.0245786 * v - 0.000090537) / (0.983729 * v * v + 0.432951 * v + 0.238081);
  return times(
    output,
    times(input, color).map((value) => fit(value / 0.6)),
  ).map(saturate);
}

function agx(color: Rgba) {
  const inset = [
    [0.842479, 0.078434, 0.079224],
    [0.042328, 0.878469, 0.079166],
    [0.042376, 0.078434, 0.879143],
  ];
  const powers = [-0.00232, 0.1191, 0.4298, -6.868, 31.96, -40.14, 15.5];
  const curved = times(inset, color)
    .map((value) => saturate((Math.log2(value / 0.18) + 10) / 16.5))
    .map((x) => powers.reduce((sum, factor, power) => sum + factor * x ** power, 0));
  // The outset is the inset's inverse, found here by iteration.
  let solved = curved;
  for (let step = 0; step < 30; step++) {
    const image = times(inset, solved);
    solved = solved.map((value, index) => value + curved[index] - image[index]);
  }
  return solved.map((value) => saturate(value) ** 2.2);
}

function neutral(color: Rgba) {
  const x = Math.min(...color);
  const offset = x <= 0.08 ? x - (x * x) / 0.16 : 0.04;
  const peak = Math.max(...color) - offset;
  if (peak <= 0.76) return color.map((value) => value - offset);
  const newPeak = 1 - 0.24 ** 2 / (peak + 1 - 2 * 0.76);
  const kept = 1 / (0.15 * (peak - newPeak) + 1);
  return color.map((value) => (((value - offset) * newPeak) / peak) * kept + newPeak * (1 - kept));
}

describe.each([
  ['ACES', acesToneMapping, aces],
  ['AgX', agxToneMapping, agx],
  ['neutral', neutralToneMapping, neutral],
])('%s tone mapping', (_, create, formula) => {
  test.each([1, 2.5])('follows its formula at exposure %d, and keeps alpha', async (exposure) => {
    const result = await apply([create({ exposure })], { color: swatches });
    for (const [x, y] of cellsOf([8, 8])) {
      expectClose(result(x, y), [...formula(COLORS[y * 8 + x].map((value) => value * exposure)), (x + 1) / 8], 5e-4);
    }
  });

  test('makes infinity white, and NaN and negative light black', async () => {
    const values = [Number.POSITIVE_INFINITY, Number.NaN, -3];
    const result = await apply([create()], { size: [3, 1], color: (x) => [values[x], values[x], values[x], 1] });
    for (const [x, grey] of [1, 0, 0].entries()) expectClose(result(x, 0), [grey, grey, grey], 0.005);
  });
});

describe('grade', () => {
  const plain = { contrast: 1, saturation: 1, vignette: 0 };

  test('follows its formula', async () => {
    const options = { contrast: 1.3, saturation: 0.5, lift: [0.1, 0, 0.05], gain: [1, 0.9, 0.7], vignette: 0 } as const;
    const color = [0.6, 0.18, 0.05];
    const contrasted = color.map((value) => ((Math.sqrt(value) - Math.sqrt(0.18)) * 1.3 + Math.sqrt(0.18)) ** 2);
    const [grey] = times([[0.2126, 0.7152, 0.0722]], contrasted);
    const expected = contrasted.map(
      (value, at) => options.lift[at] + ((options.gain[at] - options.lift[at]) * (value + grey)) / 2,
    );
    expectClose((await apply([grade(options)], { color: () => [...color, 0.5] }))(1, 1), [...expected, 0.5], 1e-5);
  });

  test('changes nothing at its plain values', async () => {
    const result = await apply([grade(plain)], { color: swatches });
    for (const [x, y] of cellsOf([8, 8])) expectClose(result(x, y), swatches(x, y), 1e-4);
  });

  test('takes the vignette from the corners, and nothing from the middle', async () => {
    const result = await apply([grade({ ...plain, vignette: 0.6 })], { size: [90, 50], color: () => [1, 1, 1, 1] });
    expectClose(result(45, 25), [1, 1, 1, 1], 1e-5);
    for (const [x, y] of [
      [0, 0],
      [89, 0],
      [0, 49],
      [89, 49],
    ])
      expectClose(result(x, y), [0.4, 0.4, 0.4, 1], 0.005);
  });
});

describe('bloom', () => {
  const size: Size = [128, 128];
  const lamp =
    (light: number, ground: Rgba): Painter =>
    (x, y) =>
      Math.max(Math.abs(x - 63.5), Math.abs(y - 63.5)) < 2 ? [light, 0, 0, 1] : ground;

  test('leaves a dark picture exactly alone', async () => {
    const color: Painter = (x, y) => [x / 512, y / 512, 0.375, 1];
    const result = await apply([bloom()], { size, color });
    expect(cellsOf(size).map(([x, y]) => result(x, y))).toEqual(cellsOf(size).map(([x, y]) => color(x, y)));
  });

  test('adds the light above the threshold, evenly around its source and fading with distance', async () => {
    const result = await apply([bloom({ threshold: 1, intensity: 0.5 })], { size, color: lamp(41, [0, 0, 0, 1]) });
    const total = cellsOf(size).reduce((sum, [x, y]) => sum + result(x, y)[0], 0);
    expect((total - 16 * 41) / (16 * 40 * 0.5)).toBeCloseTo(1, 1);
    for (let x = 67; x < 80; x++) {
      expect(result(x + 1, 64)[0]).toBeLessThan(result(x, 64)[0]);
      for (const mirrored of [result(127 - x, 64), result(64, x)]) expectClose(mirrored, result(x, 64), 0.005);
    }
  });

  test('reaches farther with more spread', async () => {
    const shot = { size, color: lamp(41, [0, 0, 0, 1]) };
    const [tight, wide] = [await apply([bloom({ spread: 0.2 })], shot), await apply([bloom({ spread: 0.9 })], shot)];
    expect(wide(78, 64)[0]).toBeGreaterThan(3 * tight(78, 64)[0]);
  });

  test('glows over transparency as it would over black, and takes no light from it', async () => {
    const opaque = await apply([bloom()], { size, color: lamp(9, [0, 0, 0, 1]) });
    const [red, green, , alpha] = (await apply([bloom()], { size, color: lamp(9, [0, 50, 0, 0]) }))(70, 64);
    expect(alpha).toBeGreaterThan(0.01);
    expectClose([red * alpha, green], [opaque(70, 64)[0], 0], 1e-5);
  });

  test('does not spread NaN', async () => {
    const result = await apply([bloom()], { size, color: lamp(Number.NaN, [0.25, 0.25, 0.25, 1]) });
    expect(result(67, 64)).toEqual([0.25, 0.25, 0.25, 1]);
  });
});

describe('FXAA', () => {
  const size: Size = [64, 64];
  const inner = cellsOf([40, 40]).map(([x, y]) => [x + 12, y + 12]);

  test.each([8, 25, 80, 100, 172, 200, 290])('halves the error of an edge at %d degrees', async (degrees) => {
    const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
    const inside = (x: number, y: number) => Number((y - 32.2) * cos - (x - 32.1) * sin > 0);
    const exact = (x: number, y: number) =>
      cellsOf([8, 8]).reduce((sum, [u, v]) => sum + inside(x + (u + 0.5) / 8, y + (v + 0.5) / 8), 0) / 64;
    const color: Painter = (x, y) => [0, inside(x + 0.5, y + 0.5), 0, 1];
    const error = (picture: Painter) =>
      inner.reduce((sum, [x, y]) => sum + Math.abs(picture(x, y)[1] - exact(x, y)), 0);
    expect(error(await apply([fxaa({ subpixel: 0 })], { size, color }))).toBeLessThan(0.5 * error(color));
    expect(error(await apply([fxaa()], { size, color }))).toBeLessThan(0.7 * error(color));
  });

  test('leaves gradients and level edges alone', async () => {
    const color: Painter = (x, y) => [0.5 + x / 256, y < 30 ? 0 : 1, 0, 1];
    const result = await apply([fxaa({ subpixel: 0 })], { size, color });
    for (const [x, y] of cellsOf(size)) expect(result(x, y)).toEqual(color(x, y));
  });

  test('smooths an outline against transparency in alpha alone', async () => {
    const result = await apply([fxaa()], { size, color: (x, y) => (y * 5 > x + 120 ? [0, 0, 0.5, 1] : [1, 0, 0, 0]) });
    const partial = inner.map(([x, y]) => result(x, y)).filter(([, , , alpha]) => alpha > 0 && alpha < 1);
    expect(partial.length).toBeGreaterThan(30);
    for (const color of partial) expectClose(color, [0, 0, 0.5], 1e-5);
  });
});

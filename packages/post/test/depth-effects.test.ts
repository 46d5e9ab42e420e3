import { ambientOcclusion, depthOfField, fog, shaderEffect } from '@ashlar/post';
import { describe, expect, test } from 'vitest';
import { depthOf, PERSPECTIVE, PROJECTIONS } from './cameras.ts';
import { cellsOf, expectClose, gpuFixture, type Painter, type Size } from './gpu-fixture.ts';

const { apply } = await gpuFixture();
const white: Painter = () => [1, 1, 1, 1];

describe('fog', () => {
  test.each(Object.entries(PROJECTIONS))('follows its formula when depth is %s', async (name, projection) => {
    const nothing = name.startsWith('standard') ? 1 : 0;
    const result = await apply([fog({ color: [0, 0, 2], density: 0.1, start: 4, sky: 0.25 })], {
      color: () => [1, 0, 0, 0.5],
      depth: (x, y) => (y === 7 ? nothing : depthOf(2 + 3 * x, projection)),
      projection,
    });
    for (const [x, y] of cellsOf([8, 8])) {
      const slant = name === 'orthographic' ? 1 : Math.hypot((x - 3.5) / 4, (y - 3.5) / 4, 1);
      const left = y === 7 ? 0.75 : Math.exp(-0.1 * Math.max((2 + 3 * x) * slant - 4, 0));
      expectClose(result(x, y), [left, 0, 2 * (1 - left), 0.5], 1e-4);
    }
  });
});

test('positionAt undoes a projection that is off centre', async () => {
  const projection = [1.5, 0, 0, 0, 0, 2, 0, 0, 0.3, -0.2, 0, -1, 0, 0, 0.01, 0];
  const code = 'fn effect(pixel: Pixel, params: Params) -> vec4f { return vec4(positionAt(pixel.at), 1); }';
  const result = await apply([shaderEffect({ name: 'position', code })], {
    color: white,
    depth: () => depthOf(6),
    projection,
  });
  const [x, y, z] = result(1, 2);
  expectClose([(1.5 * x + 0.3 * z) / -z, (2 * y - 0.2 * z) / -z, z], [1.5 / 4 - 1, 1 - 2.5 / 4, -6], 1e-5);
});

test.each([
  [4, 4],
  [16, 16],
  [12, 6],
])('a depth of %dx%d is stretched over the picture', async (width, height) => {
  const code = 'fn effect(pixel: Pixel, params: Params) -> vec4f { return vec4(distanceAt(pixel.at)); }';
  const distance = (right: boolean, low: boolean) => 1 + Number(right) + 2 * Number(low);
  const result = await apply([shaderEffect({ name: 'distance', code })], {
    color: white,
    depth: (x, y) => depthOf(distance(x >= width / 4, y >= height / 2)),
    depthSize: [width, height],
    projection: PERSPECTIVE,
  });
  for (const [x, y] of cellsOf([8, 8])) expect(result(x, y)[0]).toBeCloseTo(distance(x >= 2, y >= 4), 4);
});

/** A floor, `scale` below the eye, that meets a wall at row 96 of 128. */
function room(scale: number, rows = 128) {
  return (_: number, y: number) => depthOf(scale / Math.max((2 * (y + 0.5)) / rows - 1, 0.5));
}

describe('ambient occlusion', () => {
  const size: Size = [128, 128];
  const shot = { size, color: white, projection: PERSPECTIVE };

  test.each([128, 192, 64, 50])('leaves a slanted plane alone, with a depth of side %d', async (side) => {
    const depth = (x: number, y: number) => 0.001 + (0.002 * x + 0.004 * y) / side;
    const result = await apply([ambientOcclusion()], { ...shot, depth, depthSize: [side, side] });
    expect(Math.min(...cellsOf(size).map(([x, y]) => result(x, y)[0]))).toBe(1);
  });

  test('darkens a crease, and only within its radius', async () => {
    const result = await apply([ambientOcclusion({ radius: 0.4 })], { ...shot, depth: room(1) });
    for (const y of [95, 96]) expect(result(64, y)[0]).toBeLessThan(0.8);
    expect(result(64, 95)[0]).toBeLessThan(result(64, 89)[0]);
    for (const y of [10, 74, 124]) expect(result(64, y)).toEqual([1, 1, 1, 1]);
  });

  test('gives no halo to what floats far in front of a wall, or of nothing', async () => {
    const depth = (x: number, y: number) => (Math.hypot(x - 64, y - 64) < 30 ? depthOf(2) : x < 64 ? depthOf(9) : 0);
    const result = await apply([ambientOcclusion()], { ...shot, depth });
    expect(Math.min(...cellsOf(size).map(([x, y]) => result(x, y)[0]))).toBe(1);
  });
});

describe('depth of field', () => {
  const size: Size = [128, 128];
  const shot = { size, projection: PERSPECTIVE };
  const checks: Painter = (x, y) => [(x + y) % 2, 0, 0, 1];

  test.each([5, 'auto'] as const)('keeps what is in focus exactly, and blurs the rest (focus: %s)', async (focus) => {
    const depth = (x: number) => depthOf(x < 104 ? 5 : 500);
    const result = await apply([depthOfField({ focus, aperture: 0.04, maxBlur: 0.04 })], {
      ...shot,
      color: checks,
      depth,
    });
    for (const [x, y] of cellsOf([104, 128])) expect(result(x, y)).toEqual(checks(x, y));
    expectClose(result(116, 64), [0.5, 0, 0, 1], 0.01);
  });

  test.each([
    [10, 0.5],
    [1e6, 1],
    [2.5, 1],
  ])('spreads an edge at %d by the thin lens formula', async (distance, share) => {
    const result = await apply([depthOfField({ focus: 5, aperture: 0.05, maxBlur: 0.05 })], {
      size: [32, 256],
      color: (_, y) => [Number(y >= 128), 0, 0, 1],
      depth: () => depthOf(distance),
      projection: PERSPECTIVE,
    });
    // A disc of radius r carries 2r / 3pi of light across an edge.
    const carried = cellsOf([1, 128]).reduce((sum, [, y]) => sum + result(16, y)[0], 0);
    expect(Math.abs((carried * 3 * Math.PI) / 2 - 12.8 * share)).toBeLessThan(1);
  });

  test('spills a blurred foreground over the focus, and takes none of the focus into the background', async () => {
    const lens = { focus: 5, aperture: 0.05, maxBlur: 0.05 };
    const color: Painter = (x) => (x < 64 ? [1, 0, 0, 1] : [0, 1, 0, 1]);
    const beside = (distance: number) =>
      apply([depthOfField(lens)], { ...shot, color, depth: (x) => depthOf(x < 64 ? 5 : distance) });
    expect((await beside(1))(62, 64)[1]).toBeGreaterThan(0.1);
    expect((await beside(500))(65, 64)[0]).toBeLessThan(0.01);
  });
});

test.each([fog, ambientOcclusion, depthOfField])(
  '%o looks the same at 10 cm and at 200 m by default',
  async (create) => {
    const color: Painter = (x, y) => [((x >> 1) + (y >> 1)) % 2, 1, 0, 1];
    const at = (scale: number) =>
      apply([create()], { size: [64, 256], color, depth: room(scale, 256), projection: PERSPECTIVE });
    const [small, large] = [await at(0.1), await at(200)];
    const change = (a: Painter, b: Painter) =>
      Math.max(...cellsOf([64, 256]).flatMap(([x, y]) => [0, 1].map((at) => Math.abs(a(x, y)[at] - b(x, y)[at]))));
    expect(change(small, color)).toBeGreaterThan(0.15);
    expect(change(small, large)).toBeLessThan(0.02);
  },
);

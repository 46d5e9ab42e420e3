import { Frustum, OrthographicCamera, PerspectiveCamera } from '@ashlar/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/** Each camera looks down -z from the origin, at a picture twice as wide as high. */
const frustumOf = (camera) => new Frustum(camera.getProjectionMatrix(2));
const endless = frustumOf(new PerspectiveCamera({ fov: 90, near: 1 }));
const slab = frustumOf(new OrthographicCamera({ height: 10, near: 1, far: 20 }));
/** Odd numbers of sixteenths, so that none lies on the slab. */
const coordinate = fc.integer({ min: -200, max: 200 }).map((eighths) => (eighths + 0.5) / 8);
const point = fc.tuple(coordinate, coordinate, coordinate);
const check = (property) => fc.assert(property, { seed: 1, numRuns: 2000 });

test('a point is inside if it is between the sides, the near plane and any far plane', () => {
  check(
    fc.property(point, ([x, y, z]) => {
      fc.pre(Math.abs(y) !== -z);
      expect(endless.containsPoint([x, y, z])).toBe(-z > 1 && Math.abs(x) < -2 * z && Math.abs(y) < -z);
      expect(slab.containsPoint({ x, y, z })).toBe(-z > 1 && -z < 20 && Math.abs(x) < 10 && Math.abs(y) < 5);
    }),
  );
  expect(endless.containsPoint([0, 0, -1e30])).toBe(true);
  expect(endless.containsPoint([0, Number.NaN, -5])).toBe(false);
});

test('a sphere counts once its radius reaches a plane', () => {
  // This centre is √2 above the top plane.
  expect([1.41, 1.42].map((radius) => endless.intersectsSphere([0, 7, -5], radius))).toEqual([false, true]);
  expect([2.9, 3.1].map((radius) => slab.intersectsSphere([0, 0, -23], radius))).toEqual([false, true]);
});

test('a box counts if it overlaps, even with no corner inside', () => {
  const [low, high] = [
    [-10, -5, -20],
    [10, 5, -1],
  ];
  check(
    fc.property(point, point, (a, b) => {
      const [min, max] = [Math.min, Math.max].map((pick) => a.map((value, axis) => pick(value, b[axis])));
      expect(slab.intersectsBox({ min, max })).toBe(min.every((_, at) => min[at] < high[at] && max[at] > low[at]));
    }),
  );
  expect(endless.intersectsBox({ min: [-99, -99, -3], max: [99, 99, -2] })).toBe(true);
  expect(endless.intersectsBox({ min: [-1, -1, 0], max: [1, 1, 9] })).toBe(false);
});

test('a box may have no end along some axes', () => {
  const layer = (y) => ({ min: [-Infinity, y, -Infinity], max: [Infinity, y + 1, Infinity] });
  expect([0, 6].map((y) => slab.intersectsBox(layer(y)))).toEqual([true, false]);
});

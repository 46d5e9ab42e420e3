import { OrthographicCamera, PerspectiveCamera } from '@ashlar/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, expectClose, SEEDED, transform } from './geometry.ts';

const aspects = between(0.2, 5);

test("a perspective camera's frustum fills clip space, with depth 1 at near and 0 at far", () => {
  const property = fc.property(
    between(1, 179),
    aspects,
    between(0.01, 9),
    between(10, 1e5),
    (fov, aspect, near, far) => {
      const matrix = new PerspectiveCamera({ fov, near, far }).getProjectionMatrix(aspect);
      const slope = Math.tan((fov / 2 / 180) * Math.PI);
      expectClose(transform(matrix, [near * slope * aspect, near * slope, -near]), [1, 1, 1]);
      expectClose(transform(matrix, [-far * slope * aspect, -far * slope, -far]), [-1, -1, 0]);
    },
  );
  fc.assert(property, SEEDED);
});

test('with no far plane, depth is near over distance, and floats tell 1 cm apart at 1 km', () => {
  const matrix = new PerspectiveCamera().getProjectionMatrix(1);
  const depth = (distance: number) => transform(matrix, [0, 0, -distance])[2];
  expect([0.05, 10, 1e12].map(depth)).toEqual([1, 0.05 / 10, 0.05 / 1e12]);
  expect(Math.fround(depth(1000))).toBeGreaterThan(Math.fround(depth(1000.01)));
});

test("an orthographic camera's box fills clip space, and may start behind it", () => {
  const property = fc.property(
    between(0.1, 99),
    aspects,
    between(-9, 9),
    between(10, 999),
    (height, aspect, near, far) => {
      const matrix = new OrthographicCamera({ height, near, far }).getProjectionMatrix(aspect);
      expectClose(transform(matrix, [(height * aspect) / 2, height / 2, -near]), [1, 1, 1]);
      expectClose(transform(matrix, [(-height * aspect) / 2, -height / 2, -far]), [-1, -1, 0]);
    },
  );
  fc.assert(property, SEEDED);
});

test('a changed field takes effect with no further call', () => {
  const camera = new PerspectiveCamera();
  camera.getProjectionMatrix(1);
  camera.fov = 90;
  expect(camera.getProjectionMatrix(1)[5]).toBeCloseTo(1, 12);
});

test.each([
  [new PerspectiveCamera({ fov: 0 }), 1, /fov.* not 0/],
  [new PerspectiveCamera({ fov: 180 }), 1, /fov.* not 180/],
  [new PerspectiveCamera({ fov: Number.NaN }), 1, /fov.* not NaN/],
  [new PerspectiveCamera({ near: 0 }), 1, /near.* not 0/],
  [new PerspectiveCamera({ near: 2, far: 1 }), 1, /not 2 and 1/],
  [new PerspectiveCamera(), 0, /aspect.* not 0/],
  [new OrthographicCamera({ height: -1 }), 1, /height.* not -1/],
  [new OrthographicCamera({ far: Number.POSITIVE_INFINITY }), 1, /not 0 and Infinity/],
  [new OrthographicCamera(), Number.NaN, /aspect.* not NaN/],
])('impossible camera %# is refused with its value', (camera, aspect, message) => {
  expect(() => camera.getProjectionMatrix(aspect)).toThrow(
    expect.objectContaining({ code: 'bad-camera', message: expect.stringMatching(message) }),
  );
});

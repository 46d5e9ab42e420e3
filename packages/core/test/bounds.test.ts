import { Object3D } from '@ashlar/core';
import { boundsOfPoints, transformBounds } from '@ashlar/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, SEEDED, transform, triples } from './geometry.ts';

const extreme = (points: number[][], pick: (...values: number[]) => number) =>
  [0, 1, 2].map((axis) => pick(...points.map((point) => point[axis])));

test('the box touches the outermost points', () => {
  const property = fc.property(fc.array(triples(-1e6, 1e6), { minLength: 1 }), (points) => {
    expect(boundsOfPoints(points.flat())).toEqual({ min: extreme(points, Math.min), max: extreme(points, Math.max) });
  });
  fc.assert(property, SEEDED);
});

test('a point that is not finite or not whole is left out, and no points have no box', () => {
  const broken = [9, Number.NaN, 9, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 9];
  expect(boundsOfPoints(Float32Array.of(...broken, 1, 2, 3, 9, 9))).toEqual({ min: [1, 2, 3], max: [1, 2, 3] });
  expect([boundsOfPoints(broken), boundsOfPoints([])]).toEqual([undefined, undefined]);
});

test('a moved box is the box around its moved corners', () => {
  const any = triples(-4, 4);
  const property = fc.property(any, any, any, any, any, (a, b, position, rotation, scale) => {
    const object = new Object3D();
    object.position.copy(position);
    object.rotation.copy(rotation);
    object.scale.copy(scale);
    const matrix = object.getWorldMatrix();
    const corners = [a, b].flatMap(([x]) =>
      [a, b].flatMap(([, y]) => [a, b].map(([, , z]) => transform(matrix, [x, y, z]))),
    );
    const { min, max } = transformBounds({ min: extreme([a, b], Math.min), max: extreme([a, b], Math.max) }, matrix);
    expectClose([...min, ...max], [...extreme(corners, Math.min), ...extreme(corners, Math.max)]);
  });
  fc.assert(property, SEEDED);
});

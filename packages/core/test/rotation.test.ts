import { Object3D, Quaternion } from '@ashlar/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { between, expectClose, SEEDED, transform, triples } from './geometry.ts';

const QUARTER = Math.PI / 2;

function turned(angles: readonly number[]) {
  const object = new Object3D();
  object.rotation.copy(angles);
  return object;
}

function anglesOf(quaternion: ArrayLike<number>) {
  const object = new Object3D();
  object.quaternion.copy(quaternion);
  return object.rotation.toArray();
}

/** Half of them at or within a hair of gimbal lock. */
const pitches = fc.oneof(
  between(-7, 7),
  fc
    .tuple(fc.constantFrom(-1, 1), fc.integer({ min: 1, max: 17 }))
    .map(([sign, digits]) => sign * (QUARTER - 10 ** -digits)),
);
const anyAngles = fc.tuple(between(-7, 7), pitches, between(-7, 7));

describe('rotation and quaternion', () => {
  test('the angles turn a point about z, then y, then x', () => {
    const spin = (a: number, b: number, angle: number) => [
      a * Math.cos(angle) - b * Math.sin(angle),
      a * Math.sin(angle) + b * Math.cos(angle),
    ];
    const property = fc.property(anyAngles, triples(-1, 1), (angles, point) => {
      let [x, y, z] = point;
      [x, y] = spin(x, y, angles[2]);
      [z, x] = spin(z, x, angles[1]);
      [y, z] = spin(y, z, angles[0]);
      expectClose(transform(turned(angles).getWorldMatrix(), point), [x, y, z]);
    });
    fc.assert(property, SEEDED);
  });

  test('angles in their principal range come back from the quaternion', () => {
    const property = fc.property(between(-3.14, 3.14), between(-1.56, 1.56), between(-3.14, 3.14), (...angles) =>
      expectClose(anglesOf(turned(angles).quaternion.toArray()), angles),
    );
    fc.assert(property, SEEDED);
  });

  test.each([
    ['doubles', Float64Array, 11],
    ['floats, as in a file', Float32Array, 6],
  ])('any quaternion in %s gives angles of the same rotation', (_, Type, digits) => {
    const property = fc.property(anyAngles, (angles) => {
      const original = turned(angles);
      const copy = turned(anglesOf(Type.from(original.quaternion.toArray())));
      expectClose(copy.getWorldMatrix(), original.getWorldMatrix(), digits);
    });
    fc.assert(property, SEEDED);
  });

  test('in gimbal lock x takes the whole turn', () => {
    expectClose(anglesOf(turned([0.5, QUARTER, 0.25]).quaternion.toArray()), [0.75, QUARTER, 0]);
    expectClose(anglesOf(turned([0.5, -QUARTER, 0.25]).quaternion.toArray()), [0.25, -QUARTER, 0]);
  });

  test('angles that were set stay as they were, past a full turn too', () => {
    expect(turned([7, -4, 100]).rotation.toArray()).toEqual([7, -4, 100]);
  });

  test.each([1, 1e-9, 1e9])('an axis may be %d long', (length) => {
    const quaternion = new Quaternion().setFromAxisAngle([0, length, 0], QUARTER);
    expectClose(quaternion.toArray(), [0, Math.SQRT1_2, 0, Math.SQRT1_2]);
  });

  test('an axis of no length turns nothing', () => {
    expect(new Quaternion().setFromAxisAngle([0, 0, 0], 1).toArray()).toEqual([0, 0, 0, 1]);
  });
});

describe('lookAt', () => {
  function expectAimed(object: Object3D, target: readonly number[]) {
    const matrix = object.getWorldMatrix();
    const unit = (vector: number[]) => vector.map((value) => value / Math.hypot(...vector));
    const forward = unit([-matrix[8], -matrix[9], -matrix[10]]);
    expectClose(forward, unit(target.map((value, axis) => value - matrix[12 + axis])), 9);
    expect(Math.hypot(...object.quaternion.toArray())).toBeCloseTo(1, 12);
  }

  test('points -z at the target and keeps the horizon level, at any scale', () => {
    const property = fc.property(triples(-9, 9), triples(-9, 9), fc.constantFrom(1e-9, 1, 1e7), (from, to, scale) => {
      fc.pre(from[0] !== to[0]);
      const [eye, target] = [from, to].map((point) => point.map((value) => value * scale));
      const object = new Object3D();
      object.position.copy(eye);
      expectAimed(object.lookAt(target), target);
      expect(object.getWorldMatrix()[1]).toBeCloseTo(0, 12);
      expect(object.getWorldMatrix()[5]).toBeGreaterThan(0);
    });
    fc.assert(property, SEEDED);
  });

  test('takes the target in world space under a moved, turned, stretched or mirrored parent', () => {
    const signs = fc.constantFrom(-1, 1);
    const property = fc.property(anyAngles, triples(0.5, 3), signs, triples(20, 40), (angles, scale, sign, target) => {
      const [parent, object] = [turned(angles), new Object3D()];
      parent.add(object).position.set(1, -2, 3);
      parent.scale.set(sign * scale[0], scale[1], scale[2]);
      object.position.set(1, 1, 1);
      expectAimed(object.lookAt(target), target);
    });
    fc.assert(property, SEEDED);
  });

  test('says how to give a target that comes as three arguments', () => {
    expect(() => new Object3D().lookAt(0, 1, 0)).toThrow('0 is not a point or a direction. Pass [x, y, z].');
  });

  test('follows another up', () => {
    const object = new Object3D().lookAt({ x: 1, y: 0, z: 0 }, [0, 0, 5]);
    expectClose(transform(object.getWorldMatrix(), [0, 1, 0]), [0, 0, 1]);
  });

  test.each([
    { target: [0, -1, 0], up: [0, 1, 0] },
    { target: [0, 1, 0], up: [0, 1, 0] },
    { target: [0, 0, 1], up: [0, 0, 1] },
    { target: [1, 2, 3], up: [0, 0, 0] },
    { target: [1, 2, 3 + 1e-7], up: [1, 2, 3] },
  ])('still aims at $target when up is $up', ({ target, up }) => {
    expectAimed(new Object3D().lookAt(target, up), target);
  });

  test('changes nothing where there is no direction: at its own position, or under a parent scaled to zero', () => {
    const object = turned([1, 0, 0]).lookAt([0, 0, 0]);
    new Object3D().add(object).scale.setScalar(0);
    expect(object.lookAt([1, 2, 3]).rotation.toArray()).toEqual([1, 0, 0]);
  });
});

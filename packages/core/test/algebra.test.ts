import { mat4d, vec3d } from '@ashlar/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mat4d as theirMat4d, vec3d as theirVec3d } from 'wgpu-matrix';

const numbers = (length) =>
  fc.array(
    fc.integer({ min: -4000, max: 4000 }).map((value) => value / 1000),
    { minLength: length, maxLength: length },
  );
const ARGUMENTS = { v: numbers(3), m: numbers(16), n: fc.integer({ min: 1, max: 9 }).map((value) => value / 4) };
const listOf = (result) => (typeof result === 'number' ? [result] : [...result]);

const SIGNATURES = {
  vec3d:
    'add:vv addScaled:vvn subtract:vv lerp:vvn scale:vn divScalar:vn dot:vv cross:vv length:v normalize:v transformMat4:vm transformMat4Upper3x3:vm',
  mat4d: 'multiply:mm inverse:m transpose:m scaling:v scale:mv translate:mv',
};

test.for(
  Object.entries(SIGNATURES).flatMap(([module, list]) => list.split(' ').map((entry) => [module, ...entry.split(':')])),
)('%s.%s agrees with wgpu-matrix', ([module, name, kinds]) => {
  const property = fc.property(...[...kinds].map((kind) => ARGUMENTS[kind]), (...values) => {
    const expected = listOf({ mat4d: theirMat4d, vec3d: theirVec3d }[module][name](...values)).map((value) =>
      expect.closeTo(value, 7),
    );
    expect(listOf({ mat4d, vec3d }[module][name](...values))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a matrix with no inverse gives NaN', () => {
  expect([...mat4d.inverse(mat4d.scaling([1, 0, 1]))]).toEqual(Array(16).fill(Number.NaN));
});

// Column-major 4x4 matrices of doubles. They rest on gl-matrix, of which a bundle keeps only what is called.

import { mat4, type ReadonlyMat4 } from 'gl-matrix';

type Numbers = ArrayLike<number> & Iterable<number>;

function made(write: (result: Float64Array) => ReadonlyMat4 | null): Float64Array {
  const result = new Float64Array(16);
  return write(result) ? result : result.fill(Number.NaN);
}

export function multiply(a: Numbers, b: Numbers, result: Float64Array = new Float64Array(16)): Float64Array {
  mat4.multiply(result, a, b);
  return result;
}

/** All NaN if there is none. */
export function inverse(matrix: Numbers): Float64Array {
  return made((result) => mat4.invert(result, matrix));
}

export function transpose(matrix: Numbers): Float64Array {
  return Float64Array.from(matrix, (_, at) => matrix[4 * (at % 4) + (at >> 2)]);
}

export function scaling([x, y, z]: Numbers): Float64Array {
  return Float64Array.of(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1);
}

/** The scaling comes first, and then `matrix`. */
export function scale(matrix: Numbers, factors: Numbers): Float64Array {
  return multiply(matrix, scaling(factors));
}

/** The translation comes first, and then `matrix`. */
export function translate(matrix: Numbers, [x, y, z]: Numbers): Float64Array {
  return multiply(matrix, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]);
}

/** Scales, turns by a quaternion, and then moves. */
export function compose(position: Numbers, quaternion: Numbers, factors: Numbers): Float64Array {
  return made((result) => mat4.fromRotationTranslationScale(result, quaternion, position, factors));
}

/** The matrix times a column of four. */
export function transform(matrix: Numbers, column: Numbers): Float64Array {
  return multiply(matrix, [...column, ...new Float64Array(12)]).slice(0, 4);
}

/** The quaternion of a matrix with no shear. */
export function rotationOf(matrix: Numbers): ArrayLike<number> {
  return mat4.getRotation([0, 0, 0, 1], matrix);
}

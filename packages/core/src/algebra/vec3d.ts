// Three doubles. Each function returns a new array, and leaves its arguments alone.

type Vector = ArrayLike<number>;

function of(x: number, y: number, z: number): Float64Array {
  const vector = new Float64Array(3);
  vector[0] = x;
  vector[1] = y;
  vector[2] = z;
  return vector;
}

export function addScaled(a: Vector, b: Vector, factor: number): Float64Array {
  return of(a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor);
}

export function add(a: Vector, b: Vector): Float64Array {
  return addScaled(a, b, 1);
}

export function subtract(a: Vector, b: Vector): Float64Array {
  return addScaled(a, b, -1);
}

export function lerp(a: Vector, b: Vector, share: number): Float64Array {
  return addScaled(a, subtract(b, a), share);
}

export function scale(a: Vector, factor: number): Float64Array {
  return of(a[0] * factor, a[1] * factor, a[2] * factor);
}

export function divScalar(a: Vector, divisor: number): Float64Array {
  return of(a[0] / divisor, a[1] / divisor, a[2] / divisor);
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Float64Array {
  return of(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

export function length(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

/** Zero for a vector with no direction. */
export function normalize(a: Vector): Float64Array {
  return length(a) > 0 ? divScalar(a, length(a)) : of(0, 0, 0);
}

/** As a direction, which no translation moves. */
export function transformMat4Upper3x3(a: Vector, matrix: Vector): Float64Array {
  const row = (at: number): number => a[0] * matrix[at] + a[1] * matrix[at + 4] + a[2] * matrix[at + 8];
  return of(row(0), row(1), row(2));
}

/** As a point, with the division by w. */
export function transformMat4(a: Vector, matrix: Vector): Float64Array {
  const row = (at: number): number =>
    a[0] * matrix[at] + a[1] * matrix[at + 4] + a[2] * matrix[at + 8] + matrix[at + 12];
  const w = row(3) || 1;
  return of(row(0) / w, row(1) / w, row(2) / w);
}

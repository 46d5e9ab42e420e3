/** An axis-aligned box. */
export interface Bounds {
  readonly min: readonly [number, number, number];
  readonly max: readonly [number, number, number];
}

/**
 * The box around a list of x, y, z triples. Points that are not finite are left out; with none left there is no box.
 *
 * @example
 * boundsOfPoints([0, 0, 0, 1, 2, 3]); // { min: [0, 0, 0], max: [1, 2, 3] }
 */
export function boundsOfPoints(points: ArrayLike<number>): Bounds | undefined {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let start = 0; start + 2 < points.length; start += 3) {
    if (!Number.isFinite(points[start] + points[start + 1] + points[start + 2])) continue;
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], points[start + axis]);
      max[axis] = Math.max(max[axis], points[start + axis]);
    }
  }
  return min[0] <= max[0] ? { min, max } : undefined;
}

/** The box around a box that a column-major affine matrix has moved. */
export function transformBounds({ min, max }: Bounds, matrix: ArrayLike<number>): Bounds {
  const extreme = (pick: (a: number, b: number) => number): [number, number, number] => {
    const point: [number, number, number] = [matrix[12], matrix[13], matrix[14]];
    for (let column = 0; column < 3; column++) {
      for (let row = 0; row < 3; row++) {
        point[row] += pick(matrix[column * 4 + row] * min[column], matrix[column * 4 + row] * max[column]);
      }
    }
    return point;
  };
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

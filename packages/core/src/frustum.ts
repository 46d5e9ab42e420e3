import type { Bounds } from './bounds.ts';
import { toTriple, type Vector3Like } from './vector3.ts';

/**
 * What a camera can see.
 *
 * @example
 * if (frustum.intersectsBox(bounds)) drawLabel();
 */
export class Frustum {
  /** Each is x, y, z and w, with a unit normal that points inward. An infinite far plane is left out. */
  readonly #planes: readonly (readonly number[])[];

  /** From the world to WebGPU's clip space, column-major. */
  constructor(viewProjection: ArrayLike<number>) {
    const [x, y, z, w] = [0, 1, 2, 3].map((row) => [0, 4, 8, 12].map((column) => viewProjection[column + row]));
    const fromW = (row: number[], sign: number): number[] => w.map((value, index) => value + sign * row[index]);
    this.#planes = [fromW(x, 1), fromW(x, -1), fromW(y, 1), fromW(y, -1), fromW(z, -1), z]
      .map((plane) => plane.map((value) => value / Math.hypot(plane[0], plane[1], plane[2])))
      .filter((plane) => plane.every(Number.isFinite));
  }

  containsPoint(point: Vector3Like): boolean {
    return this.intersectsSphere(point, 0);
  }

  /** Like `intersectsBox`, it can be true for something just outside a corner. */
  intersectsSphere(center: Vector3Like, radius: number): boolean {
    const [x, y, z] = toTriple(center);
    return this.#planes.every((plane) => plane[0] * x + plane[1] * y + plane[2] * z + plane[3] >= -radius);
  }

  intersectsBox(box: Bounds): boolean {
    const { min, max } = box;
    // A plane along an axis ignores the box's extent there, which may be infinite.
    const farthestIn = (plane: readonly number[]): number =>
      min.reduce(
        (sum, low, axis) => sum + (plane[axis] && Math.max(plane[axis] * low, plane[axis] * max[axis])),
        plane[3],
      );
    return this.#planes.every((plane) => farthestIn(plane) >= 0);
  }
}

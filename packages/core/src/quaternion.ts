import { quatd, vec3d } from 'wgpu-matrix';
import { toTriple, type Vector3Like } from './vector3.ts';

/**
 * A rotation that tells its owner when it changes.
 *
 * @example
 * mesh.quaternion.setFromAxisAngle([0, 1, 0], Math.PI / 2);
 */
export class Quaternion {
  #values: [number, number, number, number] = [0, 0, 0, 1];
  readonly #onChange: (() => void) | undefined;

  constructor(onChange?: () => void) {
    this.#onChange = onChange;
  }

  get x(): number {
    return this.#values[0];
  }
  get y(): number {
    return this.#values[1];
  }
  get z(): number {
    return this.#values[2];
  }
  get w(): number {
    return this.#values[3];
  }

  set(x: number, y: number, z: number, w: number): this {
    this.#values = [x, y, z, w];
    this.#onChange?.();
    return this;
  }

  copy(source: Quaternion | ArrayLike<number>): this {
    const values = source instanceof Quaternion ? source.#values : source;
    return this.set(values[0], values[1], values[2], values[3]);
  }

  /** `angle` is in radians, counter-clockwise when the axis points at the viewer. */
  setFromAxisAngle(axis: Vector3Like, angle: number): this {
    return this.copy(quatd.fromAxisAngle(vec3d.normalize(toTriple(axis)), angle));
  }

  toArray(): [number, number, number, number] {
    return [...this.#values];
  }
}

/** The angles about x, y and z that `quatd.fromEuler(x, y, z, 'xyz')` turns back into this rotation. */
export function eulerAngles(rotation: Quaternion): [number, number, number] {
  const { x, y, z, w } = rotation;
  const sineY = 2 * (x * z + w * y);
  if (Math.abs(sineY) > 1 - 1e-12) {
    // Gimbal lock: x and z turn about one axis, so x takes all of it.
    return [Math.atan2(2 * (y * z + w * x), 1 - 2 * (x * x + z * z)), (Math.sign(sineY) * Math.PI) / 2, 0];
  }
  return [
    Math.atan2(2 * (w * x - y * z), 1 - 2 * (x * x + y * y)),
    Math.asin(sineY),
    Math.atan2(2 * (w * z - x * y), 1 - 2 * (y * y + z * z)),
  ];
}

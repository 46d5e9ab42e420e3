import * as vec3d from './algebra/vec3d.ts';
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
    const direction = vec3d.normalize(toTriple(axis));
    const half = vec3d.length(direction) === 0 ? 0 : angle / 2;
    return this.copy([...vec3d.scale(direction, Math.sin(half)), Math.cos(half)]);
  }

  toArray(): [number, number, number, number] {
    return [...this.#values];
  }
}

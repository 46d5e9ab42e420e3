import { AshlarError } from './errors.ts';

/** A point or direction: an `[x, y, z]` array or anything with `x`, `y` and `z`. */
export type Vector3Like = ArrayLike<number> | { readonly x: number; readonly y: number; readonly z: number };

export function toTriple(value: Vector3Like): [number, number, number] {
  if (typeof value !== 'object' || value === null) {
    throw new AshlarError('bad-argument', `${String(value)} is not a point or a direction. Pass [x, y, z].`);
  }
  return 'x' in value ? [value.x, value.y, value.z] : [value[0], value[1], value[2]];
}

/**
 * Three doubles that tell their owner when they change. For arithmetic, give `toArray()` to a maths library.
 *
 * @example
 * mesh.position.set(0, 1, 0);
 * mesh.position.x += 2;
 */
export class Vector3 {
  #x: number;
  #y: number;
  #z: number;
  readonly #onChange: (() => void) | undefined;

  constructor(x = 0, y = 0, z = 0, onChange?: () => void) {
    this.#x = x;
    this.#y = y;
    this.#z = z;
    this.#onChange = onChange;
  }

  get x(): number {
    return this.#x;
  }
  set x(value: number) {
    this.set(value, this.y, this.z);
  }

  get y(): number {
    return this.#y;
  }
  set y(value: number) {
    this.set(this.x, value, this.z);
  }

  get z(): number {
    return this.#z;
  }
  set z(value: number) {
    this.set(this.x, this.y, value);
  }

  set(x: number, y: number, z: number): this {
    this.#x = x;
    this.#y = y;
    this.#z = z;
    this.#onChange?.();
    return this;
  }

  setScalar(value: number): this {
    return this.set(value, value, value);
  }

  copy(source: Vector3Like): this {
    return this.set(...toTriple(source));
  }

  toArray(): [number, number, number] {
    return [this.x, this.y, this.z];
  }
}

import * as mat4d from './algebra/mat4d.ts';
import * as vec3d from './algebra/vec3d.ts';
import { AshlarError } from './errors.ts';
import { eulerAngles, fromEulerAngles } from './euler-angles.ts';
import { Quaternion } from './quaternion.ts';
import { Signal } from './signal.ts';
import { toTriple, Vector3, type Vector3Like } from './vector3.ts';

/**
 * What happened to an object. `'moved'` and `'visibility'` also affect its descendants; `'added'` and `'removed'`
 * bring or take them along; `'content'` is a change to what the object itself draws.
 */
export type ObjectChange = 'added' | 'removed' | 'moved' | 'visibility' | 'content';

/**
 * A node of a scene: a transform in doubles, with children. On its own it is a group.
 *
 * @example
 * const cart = new Object3D().add(body, wheels);
 * cart.position.set(4, 0, 0);
 * cart.rotation.y = Math.PI / 2;
 */
export class Object3D {
  name = '';
  readonly position: Vector3 = new Vector3(0, 0, 0, () => this.notify('moved'));
  readonly scale: Vector3 = new Vector3(1, 1, 1, () => this.notify('moved'));
  readonly quaternion: Quaternion = new Quaternion(() => this.#turned('quaternion'));
  /** The same rotation as `quaternion`, as radians about x, y and z (three.js's default order). */
  readonly rotation: Vector3 = new Vector3(0, 0, 0, () => this.#turned('rotation'));

  #parent: Object3D | undefined;
  readonly #children = new Set<Object3D>();
  #changed: Signal<[object: Object3D, change: ObjectChange]> | undefined;
  #visible = true;
  #turning = false;

  /** Fires when this object or any descendant changes. */
  get changed(): Signal<[object: Object3D, change: ObjectChange]> {
    this.#changed ??= new Signal();
    return this.#changed;
  }

  get parent(): Object3D | undefined {
    return this.#parent;
  }

  /** A copy of the list of children, in the order in which they were added. */
  get children(): Object3D[] {
    return [...this.#children];
  }

  /** A hidden object hides its descendants too. */
  get visible(): boolean {
    return this.#visible;
  }
  set visible(value: boolean) {
    if (value === this.#visible) return;
    this.#visible = value;
    this.notify('visibility');
  }

  /** Adds children, taking each from the parent that it had. */
  add(...objects: Object3D[]): this {
    for (const object of objects) {
      if (!(object instanceof Object3D)) {
        throw new AshlarError('bad-object', `Only an Object3D can be added to a scene, not ${String(object)}.`);
      }
      for (let ancestor: Object3D | undefined = this; ancestor; ancestor = ancestor.#parent) {
        if (ancestor === object) {
          throw new AshlarError('object-cycle', `Object "${object.name}" cannot become its own descendant.`);
        }
      }
      object.#parent?.remove(object);
      object.#parent = this;
      this.#children.add(object);
      object.notify('added');
    }
    return this;
  }

  remove(...objects: Object3D[]): this {
    for (const object of objects) {
      if (!this.#children.delete(object)) continue;
      object.#parent = undefined;
      this.notify('removed', object);
    }
    return this;
  }

  /** Visits this object and its descendants, parents first. */
  traverse(visit: (object: Object3D) => void): void {
    const stack: Object3D[] = [this];
    for (let object = stack.pop(); object; object = stack.pop()) {
      visit(object);
      if (object.#children.size > 0) for (const child of object.children.reverse()) stack.push(child);
    }
  }

  /** Turns the object so that its -z axis, along which cameras look and lights shine, points at a world position. */
  lookAt(target: Vector3Like, up: Vector3Like = [0, 1, 0]): this {
    let [toward, upward]: ArrayLike<number>[] = [toTriple(target), toTriple(up)];
    if (this.#parent) {
      const toParent = mat4d.inverse(this.#parent.getWorldMatrix());
      toward = vec3d.transformMat4(toward, toParent);
      upward = vec3d.transformMat4Upper3x3(upward, toParent);
    }
    const offset = vec3d.subtract(this.position.toArray(), toward);
    // There is no direction to the object's own position, or out of a parent that is scaled to zero.
    const distance = vec3d.length(offset);
    if (distance === 0 || !Number.isFinite(distance)) return this;
    const back = vec3d.normalize(offset);
    // Looking along `up` leaves the roll open: any other axis settles it.
    const sides = [vec3d.normalize(upward), [0, 0, -1], [0, 1, 0]].map((axis) => vec3d.cross(axis, back));
    const right = vec3d.normalize(sides.find((side) => vec3d.length(side) > 1e-9) ?? back);
    const basis = [...right, 0, ...vec3d.cross(back, right), 0, ...back, 0, 0, 0, 0, 1];
    this.quaternion.copy(mat4d.rotationOf(basis));
    return this;
  }

  /** The transform from this object's space to the world's, column-major. */
  getWorldMatrix(): Float64Array {
    const matrix = this.#localMatrix();
    for (let ancestor = this.#parent; ancestor; ancestor = ancestor.#parent) {
      mat4d.multiply(ancestor.#localMatrix(), matrix, matrix);
    }
    return matrix;
  }

  /** Tells the listeners of this object and of its ancestors. */
  protected notify(change: ObjectChange, subject: Object3D = this): void {
    for (let object: Object3D | undefined = this; object; object = object.#parent) {
      object.#changed?.emit(subject, change);
    }
  }

  #localMatrix(): Float64Array {
    return mat4d.compose(this.position.toArray(), this.quaternion.toArray(), this.scale.toArray());
  }

  #turned(source: 'quaternion' | 'rotation'): void {
    if (this.#turning) return;
    this.#turning = true;
    if (source === 'rotation') this.quaternion.copy(fromEulerAngles(this.rotation.toArray()));
    else this.rotation.set(...eulerAngles(this.quaternion));
    this.#turning = false;
    this.notify('moved');
  }
}

import type { Bounds } from '@ashlar/core';

/** The box around a changing set of boxes. It goes through them all only when one that touched its side has changed. */
export class Extent<Key> {
  readonly #boxes = new Map<Key, Bounds>();
  #bounds: Bounds | undefined;
  #exact = true;

  get bounds(): Bounds | undefined {
    if (!this.#exact) this.#bounds = unionOf(this.#boxes.values());
    this.#exact = true;
    return this.#bounds;
  }

  set(key: Key, box: Bounds | undefined): void {
    const [old, all] = [this.#boxes.get(key), this.#bounds];
    if (old && all && [0, 1, 2].some((axis) => old.min[axis] <= all.min[axis] || old.max[axis] >= all.max[axis])) {
      this.#exact = false;
    }
    if (box) this.#boxes.set(key, box);
    else this.#boxes.delete(key);
    if (box && this.#exact) this.#bounds = all ? unionOf([all, box]) : box;
  }
}

export function unionOf(boxes: Iterable<Bounds>): Bounds | undefined {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], box.min[axis]);
      max[axis] = Math.max(max[axis], box.max[axis]);
    }
  }
  return min[0] <= max[0] ? { min, max } : undefined;
}

import type { Bounds } from '@ashlar/core';

/** A camera asks about a few regions, and a frame may have several cameras. */
const MOST_REGIONS = 32;

/** The box around a changing set of boxes. It goes through them all only when one that touched its side has changed. */
export class Extent<Key> {
  readonly #boxes = new Map<Key, Bounds>();
  /** What `within` has found since the last change. */
  readonly #regions = new Map<string, Bounds | undefined>();
  #bounds: Bounds | undefined;
  #exact = true;

  get bounds(): Bounds | undefined {
    if (!this.#exact) this.#bounds = unionOf(this.#boxes.values());
    this.#exact = true;
    return this.#bounds;
  }

  /** The box around those parts of the boxes that lie in a region. */
  within(region: Bounds): Bounds | undefined {
    const all = this.bounds;
    if (all?.min.every((low, axis) => low >= region.min[axis] && all.max[axis] <= region.max[axis])) return all;
    const name = [region.min, region.max].join();
    if (!this.#regions.has(name)) {
      if (this.#regions.size === MOST_REGIONS) this.#regions.clear();
      this.#regions.set(name, unionOf(this.#boxes.values(), region));
    }
    return this.#regions.get(name);
  }

  set(key: Key, box: Bounds | undefined): void {
    if (this.#regions.size > 0) this.#regions.clear();
    const [old, all] = [this.#boxes.get(key), this.#bounds];
    if (old && all && [0, 1, 2].some((axis) => old.min[axis] <= all.min[axis] || old.max[axis] >= all.max[axis])) {
      this.#exact = false;
    }
    if (box) this.#boxes.set(key, box);
    else this.#boxes.delete(key);
    if (box && this.#exact) this.#bounds = all ? unionOf([all, box]) : box;
  }
}

/** With a `region`, of what lies in it. */
export function unionOf(boxes: Iterable<Bounds>, region?: Bounds): Bounds | undefined {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    if (region && box.min.some((low, axis) => low > region.max[axis] || box.max[axis] < region.min[axis])) continue;
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.max(Math.min(min[axis], box.min[axis]), region?.min[axis] ?? -Infinity);
      max[axis] = Math.min(Math.max(max[axis], box.max[axis]), region?.max[axis] ?? Infinity);
    }
  }
  return min[0] <= max[0] ? { min, max } : undefined;
}

import type { Place } from '../world/cells.ts';

/** A set of sections that gives up the one nearest to a focus first. */
export class NearestQueue<Item extends Place> {
  readonly #members = new Set<Item>();
  /** Farthest first, unless `#sortedFor` is unset. It may still list items that were deleted. */
  #order: Item[] = [];
  #sortedFor: Place | undefined;

  get size(): number {
    return this.#members.size;
  }

  has(item: Item): boolean {
    return this.#members.has(item);
  }

  add(item: Item): void {
    if (this.#members.has(item)) return;
    this.#members.add(item);
    this.#order.push(item);
    this.#sortedFor = undefined;
  }

  delete(item: Item): void {
    this.#members.delete(item);
  }

  take(focus: Place): Item | undefined {
    if (!this.#sortedFor || squaredDistance(this.#sortedFor, focus) > 0) {
      this.#order = this.#order.filter((item) => this.#members.has(item));
      this.#order.sort((a, b) => squaredDistance(b, focus) - squaredDistance(a, focus));
      this.#sortedFor = focus;
    }
    let item = this.#order.pop();
    while (item && !this.#members.delete(item)) item = this.#order.pop();
    return item;
  }
}

function squaredDistance(a: Place, b: Place): number {
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2;
}

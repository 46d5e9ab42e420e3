/** A sparse map from three whole numbers. Maps are nested because small integers hash far faster than a joined key. */
export class Grid<Value> {
  readonly #slices = new Map<number, Map<number, Map<number, Value>>>();
  #size = 0;

  get size(): number {
    return this.#size;
  }

  get(x: number, y: number, z: number): Value | undefined {
    return this.column(x, z)?.get(y);
  }

  /** The values above one another at `x` and `z`, by y, in no order. */
  column(x: number, z: number): ReadonlyMap<number, Value> | undefined {
    return this.#slices.get(x)?.get(z);
  }

  set(x: number, y: number, z: number, value: Value): void {
    const slice = this.#slices.get(x) ?? new Map<number, Map<number, Value>>();
    const column = slice.get(z) ?? new Map<number, Value>();
    if (!column.has(y)) this.#size++;
    this.#slices.set(x, slice.set(z, column.set(y, value)));
  }

  delete(x: number, y: number, z: number): void {
    const slice = this.#slices.get(x);
    const column = slice?.get(z);
    if (!slice || !column?.delete(y)) return;
    this.#size--;
    if (column.size === 0) slice.delete(z);
    if (slice.size === 0) this.#slices.delete(x);
  }

  *[Symbol.iterator](): IterableIterator<Value> {
    for (const slice of this.#slices.values()) for (const column of slice.values()) yield* column.values();
  }
}

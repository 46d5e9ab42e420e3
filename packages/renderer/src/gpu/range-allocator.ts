/** Hands out ranges of an endless address space. Freed ranges merge with their neighbours and are used again. */
export class RangeAllocator {
  /** One past the last address in use. */
  end = 0;
  /** The holes below `end`: the size of each by its start, and its start by its end. */
  readonly #sizes = new Map<number, number>();
  readonly #starts = new Map<number, number>();
  /** The starts of the holes whose sizes have each number of bits. */
  readonly #classes = Array.from({ length: 33 }, () => new Set<number>());

  allocate(size: number): number {
    const start = this.#findHole(size);
    if (start === undefined) {
      this.end += size;
      return this.end - size;
    }
    const spare = this.#takeHole(start) - size;
    if (spare > 0) this.#addHole(start + size, spare);
    return start;
  }

  /** What `end` would be after allocating so much. */
  endWith(size: number): number {
    return this.end + (this.#findHole(size) === undefined ? size : 0);
  }

  free(start: number, size: number): void {
    const from = this.#starts.get(start) ?? start;
    const merged = this.#takeHole(from) + size + this.#takeHole(start + size);
    if (from + merged === this.end) this.end = from;
    else this.#addHole(from, merged);
  }

  /** Any hole of a larger class fits. Of its own class only a few are tried, so that this takes constant time. */
  #findHole(size: number): number | undefined {
    for (let bits = classOf(size); bits < this.#classes.length; bits++) {
      if (this.#classes[bits].size === 0) continue;
      let tries = 16;
      for (const start of this.#classes[bits]) {
        if ((this.#sizes.get(start) ?? 0) >= size) return start;
        if (--tries === 0) break;
      }
    }
    return undefined;
  }

  #addHole(start: number, size: number): void {
    this.#sizes.set(start, size);
    this.#starts.set(start + size, start);
    this.#classes[classOf(size)].add(start);
  }

  /** Returns its size, or 0 if no hole starts there. */
  #takeHole(start: number): number {
    const size = this.#sizes.get(start);
    if (size === undefined) return 0;
    this.#sizes.delete(start);
    this.#starts.delete(start + size);
    this.#classes[classOf(size)].delete(start);
    return size;
  }
}

function classOf(size: number): number {
  return 32 - Math.clz32(size);
}

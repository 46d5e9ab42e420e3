/** Numbers rows of words in the order in which they are first seen. A Map would be ten times slower. */
export class RowTable {
  readonly stride: number;
  count = 0;
  /** The rows, one after another. Replaced when the table grows. */
  words: Uint32Array;
  /** Each holds a row's number plus 1, or 0. At most half are in use. */
  #slots: Uint32Array;

  constructor(stride: number, expected: number) {
    this.stride = stride;
    this.words = new Uint32Array(stride * Math.max(expected, 4));
    this.#slots = this.#emptySlots();
  }

  intern(row: Uint32Array): number {
    if ((this.count + 1) * this.stride > this.words.length) this.#grow();
    const { stride, words } = this;
    const start = this.count * stride;
    for (let word = 0; word < stride; word++) words[start + word] = row[word];
    const slot = this.#slotOf(start);
    if (this.#slots[slot] === 0) this.#slots[slot] = ++this.count;
    return this.#slots[slot] - 1;
  }

  #slotOf(start: number): number {
    const { stride, words } = this;
    const slots = this.#slots;
    let hash = 0;
    for (let word = 0; word < stride; word++) {
      hash = Math.imul(hash ^ words[start + word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 16); ; slot++) {
      slot &= slots.length - 1;
      if (slots[slot] === 0) return slot;
      const other = (slots[slot] - 1) * stride;
      let word = 0;
      while (word < stride && words[other + word] === words[start + word]) word++;
      if (word === stride) return slot;
    }
  }

  #emptySlots(): Uint32Array {
    return new Uint32Array(2 ** Math.ceil(Math.log2((2 * this.words.length) / this.stride)));
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.words.length);
    words.set(this.words);
    this.words = words;
    this.#slots = this.#emptySlots();
    for (let row = 0; row < this.count; row++) this.#slots[this.#slotOf(row * this.stride)] = row + 1;
  }
}

const triple = new Uint32Array(3);

/** Numbers a triangle, whichever of its corners comes first. */
export function internTriangle(table: RowTable, a: number, b: number, c: number): number {
  if (b < a && b <= c) return internTriangle(table, b, c, a);
  if (c < a) return internTriangle(table, c, a, b);
  triple[0] = a;
  triple[1] = b;
  triple[2] = c;
  return table.intern(triple);
}

import { type Place, SECTION_CELLS } from './cells.ts';

export const AIR = 0;

const UNIFORM = new Int32Array(1);
const scratch = new Uint16Array(SECTION_CELLS);
/** By state id: its palette slot plus one while a section is being packed, else 0. */
const slotOfState = new Uint16Array(2 ** 16);

/** 16³ state ids, as indices of 0, 1, 2, 4, 8 or 16 bits into a palette. The width follows the states in use. */
export class Section implements Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** State ids. A slot whose count is 0 is free. */
  palette: number[] = [AIR];
  counts: number[] = [SECTION_CELLS];
  #bits = 0;
  #words: Int32Array = UNIFORM;

  constructor(x: number, y: number, z: number) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  get isEmpty(): boolean {
    return this.#bits === 0 && this.palette[0] === AIR;
  }

  get byteLength(): number {
    return (SECTION_CELLS / 8) * this.#bits + 8 * this.palette.length;
  }

  /** Whether any state in use passes the test. */
  some(test: (state: number) => boolean): boolean {
    return this.palette.some((state, slot) => this.counts[slot] > 0 && test(state));
  }

  slotAt(cell: number): number {
    const bit = cell * this.#bits;
    return (this.#words[bit >> 5] >>> bit) & ((1 << this.#bits) - 1);
  }

  get(cell: number): number {
    return this.palette[this.slotAt(cell)];
  }

  /** Returns whether the cell changed. */
  set(cell: number, state: number): boolean {
    const old = this.slotAt(cell);
    if (this.palette[old] === state) return false;
    const vacated = --this.counts[old] === 0;
    let slot = this.palette.indexOf(state);
    if (slot < 0) slot = this.counts.indexOf(0);
    if (slot < 0) slot = this.counts.push(0) - 1;
    if (slot >= 1 << this.#bits) this.#pack(this.#slots(), bitsFor(slot + 1));
    this.palette[slot] = state;
    this.counts[slot]++;
    const bit = cell * this.#bits;
    this.#words[bit >> 5] ^= (old ^ slot) << bit;
    if (vacated) this.#shrink();
    return true;
  }

  fill(state: number): void {
    this.palette = [state];
    this.counts = [SECTION_CELLS];
    this.#bits = 0;
    this.#words = UNIFORM;
  }

  /** Writes `values[slot]` for each of `count` cells from `first` on into `target`, from `at` on. */
  readRun(first: number, count: number, values: ArrayLike<number>, target: Uint16Array, at: number): void {
    const bits = this.#bits;
    const words = this.#words;
    const mask = (1 << bits) - 1;
    for (let bit = first * bits, end = at + count; at < end; at++, bit += bits) {
      target[at] = values[(words[bit >> 5] >>> bit) & mask];
    }
  }

  /** Writes every cell's state id into `states`. */
  read(states: Uint16Array): void {
    this.readRun(0, SECTION_CELLS, this.palette, states, 0);
  }

  /** Takes every cell's state id from `states`. */
  write(states: Uint16Array): void {
    const palette: number[] = [];
    const counts: number[] = [];
    for (let cell = 0; cell < SECTION_CELLS; cell++) {
      const state = states[cell];
      if (slotOfState[state] === 0) {
        slotOfState[state] = palette.push(state);
        counts.push(0);
      }
      scratch[cell] = slotOfState[state] - 1;
      counts[scratch[cell]]++;
    }
    for (const state of palette) slotOfState[state] = 0;
    this.palette = palette;
    this.counts = counts;
    this.#pack(scratch, bitsFor(palette.length));
  }

  /** Leaves room for one more state, so that placing and breaking one block does not repack each time. */
  #shrink(): void {
    const used = this.counts.reduce((sum, count) => sum + Math.sign(count), 0);
    if (used > 1 && bitsFor(used + 1) >= this.#bits) return;
    this.read(scratch);
    this.write(scratch);
  }

  #slots(): Uint16Array {
    for (let cell = 0; cell < SECTION_CELLS; cell++) scratch[cell] = this.slotAt(cell);
    return scratch;
  }

  #pack(slots: Uint16Array, bits: number): void {
    this.#bits = bits;
    this.#words = bits === 0 ? UNIFORM : new Int32Array((SECTION_CELLS / 32) * bits);
    const words = this.#words;
    for (let cell = 0, bit = 0; bit < SECTION_CELLS * bits; cell++, bit += bits) words[bit >> 5] |= slots[cell] << bit;
  }
}

/** Widths divide 32, so that no index straddles two words. */
function bitsFor(slots: number): number {
  if (slots <= 2) return slots - 1;
  return slots <= 4 ? 2 : slots <= 16 ? 4 : slots <= 256 ? 8 : 16;
}

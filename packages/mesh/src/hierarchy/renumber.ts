import { withRoom } from '../with-room.ts';

/** Gives the numbers in a list new ones from 0 up, in time that follows the list's length and not their range. */
export class Renumberer {
  /** The new number plus 1. All 0 between calls. */
  #numbers: Uint32Array = new Uint32Array();

  /** All of `list` lie below `range`. `originals` has the old number for each new one. */
  renumber(list: Uint32Array, range: number): { local: Uint32Array; originals: Uint32Array } {
    this.#numbers = withRoom(this.#numbers, range);
    const numbers = this.#numbers;
    const local = new Uint32Array(list.length);
    const originals = new Uint32Array(Math.min(list.length, range));
    let count = 0;
    for (let at = 0; at < list.length; at++) {
      if (numbers[list[at]] === 0) {
        originals[count] = list[at];
        numbers[list[at]] = ++count;
      }
      local[at] = numbers[list[at]] - 1;
    }
    for (let at = 0; at < count; at++) numbers[originals[at]] = 0;
    return { local, originals: originals.subarray(0, count) };
  }
}

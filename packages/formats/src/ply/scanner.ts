import { viewOf } from '../bytes/data-view.ts';
import { badPly, cutShort } from '../errors.ts';
import { quote } from '../wording.ts';
import type { Header, Scalar } from './header.ts';

const SIZES = { Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4, Float32: 4, Float64: 8 };
const [TAB, LINE_FEED, RETURN, SPACE, MINUS, POINT, ZERO] = [...'\t\n\r -.0'].map((character) =>
  character.charCodeAt(0),
);
/** Up to this many characters, digits add up exactly in a double. */
const EXACT_LENGTH = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_LENGTH + 1 }, (_, power) => Number(`1e${power}`));
const MAX_WORD_BYTES = 512;

/** Reads the numbers after a header, as text or in binary. */
export class Scanner {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #encoding: Header['encoding'];
  readonly #decoder = new TextDecoder();
  #at: number;
  /** Where the first row ends that does not end its line. */
  #longLine: number | undefined;

  constructor(bytes: Uint8Array, { encoding, end }: Header) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#encoding = encoding;
    this.#at = end;
  }

  /** The share of the file that has been read. */
  get share(): number {
    return this.#at / this.#bytes.length;
  }

  /** Throws unless the rest of the file could hold this many numbers. */
  expect(count: number): void {
    if (count > this.#bytes.length - this.#at) throw cutShort('it ends before all that its header lists');
  }

  next(type: Scalar): number {
    if (this.#encoding === 'ascii') return this.#nextWord();
    this.expect(SIZES[type]);
    const [view, at, isLittle] = [this.#view, this.#at, this.#encoding === 'binary_little_endian'];
    this.#at += SIZES[type];
    // The common types are spelled out, since a call by name is several times slower.
    if (type === 'Float32') return view.getFloat32(at, isLittle);
    if (type === 'Int32') return view.getInt32(at, isLittle);
    return type === 'Uint8' ? view.getUint8(at) : view[`get${type}`](at, isLittle);
  }

  /** Rows need not have a line each, so this only notes one that does not end its line. */
  endRow(): void {
    if (this.#encoding !== 'ascii') return;
    const bytes = this.#bytes;
    while (bytes[this.#at] === SPACE || bytes[this.#at] === TAB) this.#at++;
    if (bytes[this.#at] > SPACE) this.#longLine ??= this.#at;
  }

  /** After the last row. Numbers that are left over may mean that every row after some long one was read out of step. */
  finish(warnings: Set<string>): void {
    if (this.#encoding !== 'ascii') return;
    this.#skipSpace();
    if (!/[\d.-]/.test(String.fromCharCode(this.#bytes[this.#at]))) return;
    if (this.#longLine !== undefined) {
      throw badPly(`Line ${this.#lineAt(this.#longLine)} has more numbers than the header has properties`);
    }
    warnings.add('The file has more rows than its header counts. Those are not drawn.');
  }

  #skipSpace(): void {
    while (this.#bytes[this.#at] <= SPACE) this.#at++;
  }

  #nextWord(): number {
    const bytes = this.#bytes;
    this.#skipSpace();
    this.expect(1);
    const start = this.#at;
    const sign = bytes[start] === MINUS ? -1 : 1;
    let [digits, point, isPlain] = [0, -1, true];
    let at = sign < 0 ? start + 1 : start;
    for (; bytes[at] > SPACE; at++) {
      if (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) digits = 10 * digits + bytes[at] - ZERO;
      else if (bytes[at] === POINT && point < 0) point = at;
      else isPlain = false;
    }
    this.#at = at;
    const hasDigits = at - start > Number(sign < 0) + Number(point >= 0);
    if (isPlain && hasDigits && at - start <= EXACT_LENGTH)
      return (sign * digits) / POWERS_OF_TEN[point < 0 ? 0 : at - point - 1];
    const word = this.#decoder.decode(bytes.subarray(start, Math.min(at, start + MAX_WORD_BYTES)));
    // Some exporters follow their locale, and write a decimal comma.
    const value = Number(word.replace(',', '.'));
    if (!Number.isNaN(value) || /^[+-]?(nan|inf|1\.#)/i.test(word)) return value;
    throw badPly(`${quote(word)} on line ${this.#lineAt(start)} is not a number`);
  }

  /** Counted from 1. A line ends with a line feed, a carriage return, or both. */
  #lineAt(offset: number): number {
    const bytes = this.#bytes;
    let line = 1;
    for (let at = 0; at < offset; at++) {
      if (bytes[at] === RETURN || (bytes[at] === LINE_FEED && bytes[at - 1] !== RETURN)) line++;
    }
    return line;
  }
}

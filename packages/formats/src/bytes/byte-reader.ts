import { cutShort } from '../errors.ts';

/** Bytes in a row of pieces. One piece may stand many times in the row, so that long runs take no memory. */
export type Pieces = readonly Uint8Array[];

export function lengthOf(pieces: Pieces): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

/** A copy, unless there is only one piece. */
export function joined(pieces: Pieces): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const bytes = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** Reads big-endian numbers and stretches of bytes, across the seams between pieces. */
export class ByteReader {
  readonly #pieces: Pieces;
  #index = -1;
  #piece: Uint8Array = new Uint8Array(0);
  #at = 0;
  /** The bytes in the pieces that follow the present one. */
  #beyond: number;

  constructor(pieces: Pieces) {
    this.#pieces = pieces;
    this.#beyond = lengthOf(pieces);
  }

  get remaining(): number {
    return this.#beyond + this.#piece.length - this.#at;
  }

  byte(): number {
    while (this.#at === this.#piece.length) this.#advance();
    return this.#piece[this.#at++];
  }

  uint16(): number {
    return (this.byte() << 8) | this.byte();
  }

  int32(): number {
    return (this.uint16() << 16) | this.uint16();
  }

  skip(count: number): void {
    this.#at += count;
    while (this.#at > this.#piece.length) {
      const beyond = this.#at - this.#piece.length;
      this.#advance();
      this.#at = beyond;
    }
  }

  /** The next bytes, not copied. */
  take(count: number): Pieces {
    if (count > this.remaining) throw cutShort();
    const taken: Uint8Array[] = [];
    for (let left = count; left > 0; ) {
      if (this.#at === this.#piece.length) this.#advance();
      const length = Math.min(left, this.#piece.length - this.#at);
      taken.push(length === this.#piece.length ? this.#piece : this.#piece.subarray(this.#at, this.#at + length));
      this.#at += length;
      left -= length;
    }
    return taken;
  }

  /** For how many bytes from here `first` and `second` alternate, up to about `most`. It does not move on. */
  runLength(first: number, second: number, most: number): number {
    let length = 0;
    let known: Uint8Array | undefined;
    for (let index = this.#index, start = this.#at; index < this.#pieces.length && length < most; index++, start = 0) {
      const piece = this.#pieces[index] ?? this.#piece;
      if (piece !== known) {
        const end = Math.min(piece.length, start + most - length);
        for (let at = start, parity = length - start; at < end; at++) {
          if (piece[at] !== ((at + parity) & 1 ? second : first)) return length + at - start;
        }
        if (end < piece.length) return most;
        known = start === 0 && piece.length % 2 === 0 ? piece : undefined;
      }
      length += piece.length - start;
    }
    return length;
  }

  #advance(): void {
    if (this.#index + 1 >= this.#pieces.length) throw cutShort();
    this.#piece = this.#pieces[++this.#index];
    this.#beyond -= this.#piece.length;
    this.#at = 0;
  }
}

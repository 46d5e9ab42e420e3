import { checkLimit } from '../limits.ts';
import type { Pause } from '../reading.ts';
import type { Pieces } from './byte-reader.ts';
import { inflate } from './inflate.ts';

const PAGE = 2 ** 12;

/** Unpacks a whole file. */
export async function gunzip(bytes: Uint8Array, pause: Pause): Promise<Pieces> {
  const pages = new PageCollector();
  for await (const { output, share } of inflate(bytes, 'gzip')) {
    checkLimit('unpackedBytes', pages.length + output.length, 'It');
    pages.add(output);
    await pause(share);
  }
  return pages.pieces;
}

/** Gathers bytes into pages. A page that equals the one before it is not kept again: empty space costs no memory. */
class PageCollector {
  readonly #pages: Uint8Array[] = [];
  #page = new Uint8Array(PAGE);
  #words = new Int32Array(this.#page.buffer);
  #previous: Int32Array | undefined;
  #filled = 0;

  get length(): number {
    return this.#pages.length * PAGE + this.#filled;
  }

  get pieces(): Pieces {
    return [...this.#pages, this.#page.subarray(0, this.#filled)];
  }

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + PAGE - this.#filled);
      this.#page.set(part, this.#filled);
      this.#filled += part.length;
      at += part.length;
      if (this.#filled === PAGE) this.#turn();
    }
  }

  #turn(): void {
    this.#filled = 0;
    if (this.#previous && equal(this.#previous, this.#words)) {
      this.#pages.push(this.#pages[this.#pages.length - 1]);
      return;
    }
    this.#pages.push(this.#page);
    this.#previous = this.#words;
    this.#page = new Uint8Array(PAGE);
    this.#words = new Int32Array(this.#page.buffer);
  }
}

function equal(a: Int32Array, b: Int32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

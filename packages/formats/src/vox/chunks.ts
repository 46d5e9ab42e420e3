import { viewOf } from '../bytes/data-view.ts';
import { badVox, cutShortOf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { grouped, quote } from '../wording.ts';

/** A node's, a frame's or a material's properties. Numbers are written as text. */
export type Dictionary = ReadonlyMap<string, string>;

/** "VOX " and a version, which has never changed how a file is laid out. */
const FILE_HEADER = 8;
/** An id, the size of the content, and the size of the children. */
const CHUNK_HEADER = 12;

const decoder = new TextDecoder();

/** Reads one chunk's content from front to back, and never past its end. */
export class Chunk {
  readonly id: string;
  readonly #file: DataView;
  readonly #start: number;
  readonly #end: number;
  #at: number;

  constructor(file: DataView, start: number) {
    this.#file = file;
    this.#start = start;
    this.#at = start + CHUNK_HEADER;
    this.#end = this.#at + file.getUint32(start + 4, true);
    this.id = String.fromCharCode(...new Uint8Array(file.buffer, file.byteOffset + start, 4));
  }

  /** Where its content ends in the file, and its first child or the next chunk starts. */
  get end(): number {
    return this.#end;
  }

  int(): number {
    return this.#file.getInt32(this.#take(4), true);
  }

  float(): number {
    return this.#file.getFloat32(this.#take(4), true);
  }

  /** A view of the file. */
  bytes(length: number): Uint8Array {
    return new Uint8Array(this.#file.buffer, this.#file.byteOffset + this.#take(length), length);
  }

  /** A count, and then that many entries of at least four bytes. */
  list<Entry>(read: () => Entry): Entry[] {
    const length = this.int();
    this.#expect(4 * length);
    checkLimit('listLength', length);
    return Array.from({ length }, read);
  }

  dictionary(): Dictionary {
    const text = (): string => decoder.decode(this.bytes(this.int()));
    return new Map(this.list(() => [text(), text()]));
  }

  #take(length: number): number {
    this.#expect(length);
    this.#at += length;
    return this.#at - length;
  }

  #expect(length: number): void {
    const left = this.#end - this.#at;
    if (length >= 0 && length <= left) return;
    const place = `The ${quote(this.id)} chunk at byte ${grouped(this.#start)}`;
    throw badVox(`${place} asks for ${grouped(length)} more bytes, but has ${grouped(left)}`);
  }
}

/** The chunks inside MAIN, in order. */
export function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  const file = viewOf(bytes);
  if (bytes.length < FILE_HEADER + CHUNK_HEADER) throw cutShortOf(bytes.length, FILE_HEADER + CHUNK_HEADER);
  const main = new Chunk(file, FILE_HEADER);
  if (main.id !== 'MAIN') throw badVox(`The first chunk is ${quote(main.id)}, not "MAIN"`);
  const statedEnd = main.end + file.getUint32(FILE_HEADER + 8, true);
  if (bytes.length < statedEnd) throw cutShortOf(bytes.length, statedEnd);

  for (let at = main.end, count = 1; at < bytes.length; count++) {
    const chunk = at + CHUNK_HEADER <= bytes.length ? new Chunk(file, at) : undefined;
    // Exporters miscount MAIN's children, so whole chunks count past its end too. Anything else there is padding.
    if (at >= statedEnd && !(chunk && chunk.end <= bytes.length && /^\w{4}$/.test(chunk.id))) return;
    if (!chunk || bytes.length < chunk.end) throw cutShortOf(bytes.length, chunk?.end ?? at + CHUNK_HEADER);
    checkLimit('listLength', count);
    yield chunk;
    at = chunk.end;
  }
}

// Unlike the libraries, this reader holds a file to limits, pauses, and leaves arrays where they lie.

import { ByteReader, lengthOf, type Pieces } from '../bytes/byte-reader.ts';
import { cutShort, damaged } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { type Compound, NumberArray, type Tag } from './tags.ts';

const [END, BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, BYTES, STRING, LIST, COMPOUND, INTS, LONGS] = Array(13).keys();
/** Bytes and tags that are read between two pauses. */
const STRIDE = 2 ** 18;
/** Compounds inherit nothing, so any name is safe in them. Objects with no prototype at all would be slower. */
const NOTHING: object = Object.create(null);
const scratch = new DataView(new ArrayBuffer(8));

/** A list or a compound that is being filled. Only a list has a type and a length. */
interface Open {
  readonly tag: Compound | Tag[];
  readonly type: number;
  readonly length: number;
}

/** Reads Java Edition's NBT: a named compound. `pause` is awaited now and then, with the share that is read. */
export async function readNbt(pieces: Pieces, pause?: (share: number) => Promise<void>): Promise<Compound> {
  const reader = new ByteReader(pieces);
  const total = lengthOf(pieces);
  if (reader.byte() !== COMPOUND) throw damaged('Its NBT does not start with a compound');
  readString(reader);
  const parser = new Parser(reader);
  const root = parser.value(COMPOUND) as Compound;
  while (parser.advance()) await pause?.(1 - reader.remaining / total);
  return root;
}

class Parser {
  readonly #reader: ByteReader;
  readonly #open: Open[] = [];
  #tags = 0;

  constructor(reader: ByteReader) {
    this.#reader = reader;
  }

  /** Reads a stride. Returns whether there is more. */
  advance(): boolean {
    const [reader, open] = [this.#reader, this.#open];
    for (const stop = reader.remaining - STRIDE; open.length > 0 && reader.remaining > stop; ) {
      const { tag, type, length } = open[open.length - 1];
      if (Array.isArray(tag)) {
        if (tag.length === length) open.pop();
        else tag.push(this.value(type));
        continue;
      }
      const next = reader.byte();
      if (next === END) open.pop();
      else {
        tag[readString(reader)] = this.value(next);
        this.#tags++;
      }
    }
    checkLimit('nbtTags', this.#tags, 'It');
    return open.length > 0;
  }

  /** A list or a compound comes back empty, and `advance` fills it. */
  value(type: number): Tag {
    const reader = this.#reader;
    switch (type) {
      case BYTE:
        return (reader.byte() << 24) >> 24;
      case SHORT:
        return (reader.uint16() << 16) >> 16;
      case INT:
        return reader.int32();
      case LONG:
        return reader.int32() * 2 ** 32 + (reader.int32() >>> 0);
      case FLOAT:
        scratch.setInt32(0, reader.int32());
        return scratch.getFloat32(0);
      case DOUBLE:
        scratch.setInt32(0, reader.int32());
        scratch.setInt32(4, reader.int32());
        return scratch.getFloat64(0);
      case STRING:
        return readString(reader);
      case BYTES:
      case INTS:
      case LONGS: {
        const [length, width] = [this.#length(), type === BYTES ? 1 : type === INTS ? 4 : 8];
        return new NumberArray(length, width, reader.take(length * width));
      }
      case LIST:
        return this.#enter([], reader.byte(), this.#length());
      case COMPOUND:
        return this.#enter(Object.create(NOTHING), END, 0);
      default:
        throw damaged(`Its NBT has a tag of the unknown type ${type}`);
    }
  }

  #length(): number {
    const length = this.#reader.int32();
    if (length < 0) throw damaged(`Its NBT declares a length of ${length}`);
    if (length > this.#reader.remaining) throw cutShort();
    return length;
  }

  #enter(tag: Compound | Tag[], type: number, length: number): Tag {
    this.#tags += length;
    checkLimit('nbtTags', this.#tags, 'It');
    checkLimit('nbtDepth', this.#open.push({ tag, type, length }), 'It');
    return tag;
  }
}

/** Java's modified UTF-8, which encodes each half of a surrogate pair alone. Plain UTF-8 is read too. */
function readString(reader: ByteReader): string {
  const units: number[] = [];
  for (let left = reader.uint16(); left > 0; left--) {
    let code = reader.byte();
    const following = code < 0xc0 ? 0 : Math.min(Math.clz32(~code << 24) - 1, 3, left - 1);
    if (following > 0) code &= 0x3f >> following;
    for (let count = 0; count < following; count++, left--) code = (code << 6) | (reader.byte() & 0x3f);
    if (code > 0xffff) units.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
    else units.push(code);
  }
  return String.fromCharCode.apply(null, units);
}

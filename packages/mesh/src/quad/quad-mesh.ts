import { AshlarError } from '@ashlar/core';
import { checkFinite, ENCODED_WORDS, ENCODING_VERSION, FLAGS, hasValidFlags } from './encoding.ts';
import type { QuadEmitter } from './quad-emitter.ts';
import { QuadView } from './quad-view.ts';

/** 'AQDM' as little-endian bytes. It is followed by the version and the number of quads. */
const MAGIC = 0x4d445141;
const HEADER_BYTES = 12;

/**
 * An immutable list of quads, from a `MeshBuilder`.
 *
 * @example
 * const buffer = mesh.encode();
 * worker.postMessage(buffer, [buffer]); // there: QuadMesh.decode(event.data)
 */
export class QuadMesh implements Iterable<QuadView> {
  /** The number of quads. */
  readonly size: number;
  readonly #words: Int32Array;
  readonly #floats: Float32Array;

  /** @internal Takes over `words`, which must fill its buffer. */
  constructor(words: Int32Array) {
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
    this.size = words.length / ENCODED_WORDS;
  }

  /** Reads what `encode` wrote. The mesh does not keep the bytes. */
  static decode(encoded: ArrayBufferLike | ArrayBufferView): QuadMesh {
    const bytes = ArrayBuffer.isView(encoded)
      ? new Uint8Array(encoded.buffer, encoded.byteOffset, encoded.byteLength)
      : new Uint8Array(encoded?.byteLength > 0 ? encoded : new ArrayBuffer(0));
    checkHeader(bytes);
    const mesh = new QuadMesh(new Int32Array(bytes.slice(HEADER_BYTES).buffer));
    mesh.forEach(({ words, floats, offset }, index) => {
      if (!hasValidFlags(words[offset + FLAGS])) throw damaged(`quad ${index} has unknown properties`);
      checkFinite(floats, offset);
    });
    return mesh;
  }

  /** A view of one quad, which may be kept. */
  quad(index: number): QuadView {
    if (!Number.isInteger(index) || index < 0 || index >= this.size) {
      throw new AshlarError('bad-index', `A mesh of ${this.size} quads has no quad ${index}. Count from 0.`);
    }
    const view = new QuadView(this.#words, this.#floats);
    view.offset = index * ENCODED_WORDS;
    return view;
  }

  /** Visits every quad through one reused view. */
  forEach(visit: (quad: QuadView, index: number) => void): void {
    const view = new QuadView(this.#words, this.#floats);
    for (let index = 0; index < this.size; index++) {
      view.offset = index * ENCODED_WORDS;
      visit(view, index);
    }
  }

  /** Yields a new view for each quad, so `[...mesh]` works. */
  *[Symbol.iterator](): Iterator<QuadView> {
    for (let index = 0; index < this.size; index++) yield this.quad(index);
  }

  /** Emits every quad, through the emitter's transforms. */
  outputTo(emitter: QuadEmitter): void {
    const view = new QuadView(this.#words, this.#floats);
    for (; view.offset < this.#words.length; view.offset += ENCODED_WORDS) emitter.copyFrom(view).emit();
  }

  /** A versioned copy of the mesh, to transfer to a worker or to store. */
  encode(): ArrayBuffer {
    const buffer = new ArrayBuffer(HEADER_BYTES + this.#words.byteLength);
    new Int32Array(buffer).set([MAGIC, ENCODING_VERSION, this.size]);
    new Int32Array(buffer, HEADER_BYTES).set(this.#words);
    return buffer;
  }
}

function checkHeader(bytes: Uint8Array): void {
  if (bytes.length < HEADER_BYTES) throw damaged(`it has only ${bytes.length} bytes`);
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  if (header.getUint32(0, true) !== MAGIC) throw damaged('it does not start with "AQDM"');
  const version = header.getUint32(4, true);
  if (version !== ENCODING_VERSION) {
    throw new AshlarError(
      'unsupported-version',
      `The quad mesh is encoded in version ${version}, and this Ashlar reads version ${ENCODING_VERSION}. Encode it again.`,
    );
  }
  const size = header.getUint32(8, true);
  const expected = HEADER_BYTES + size * ENCODED_WORDS * 4;
  if (bytes.length !== expected) throw damaged(`${size} quads take ${expected} bytes, and it has ${bytes.length}`);
}

function damaged(cause: string): AshlarError {
  return new AshlarError('bad-mesh', `Not an encoded quad mesh: ${cause}. Pass all that QuadMesh.encode() returned.`);
}

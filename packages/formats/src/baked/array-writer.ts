import { deflateSync } from 'fflate';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { demand } from './flaw.ts';
import type { Entry } from './schema.ts';
import { ARRAY_TYPES, type StoredArray, type TypeName } from './stored-arrays.ts';

/** meshoptimizer's default effort, and the version of its vertex codec. */
const [LEVEL, CODEC_VERSION] = [2, 1];

/** Encodes arrays without loss, each once. `MeshoptEncoder.ready` must have resolved. */
export class ArrayWriter {
  readonly entries: Entry<'arrays'>[] = [];
  readonly pieces: Uint8Array[] = [];
  readonly #indices = new Map<StoredArray, number>();

  /** Those that were added, by index. */
  get arrays(): StoredArray[] {
    return [...this.#indices.keys()];
  }

  /** Returns its index. `components` says how many of its numbers make a record, and so which are alike. */
  add(array: StoredArray, components: number): number {
    const known = this.#indices.get(array);
    if (known !== undefined) return known;
    const type = typeOf(array);
    const stride = Math.max(components * array.BYTES_PER_ELEMENT, 4);
    const records = new Uint8Array(Math.ceil(array.byteLength / stride) * stride);
    records.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    const encoded = MeshoptEncoder.encodeVertexBufferLevel(
      records,
      records.length / stride,
      stride,
      LEVEL,
      CODEC_VERSION,
    );
    // Pixels shrink much further; geometry would gain little, and open more slowly.
    const piece = type === 'u8' ? deflateSync(encoded) : encoded;
    this.pieces.push(piece);
    this.#indices.set(array, this.entries.length);
    const inflated = type === 'u8' ? encoded.length : undefined;
    return this.entries.push({ type, length: array.length, stride, bytes: piece.length, inflated }) - 1;
  }
}

function typeOf(array: unknown): TypeName {
  // A canvas gives its pixels clamped.
  if (array instanceof Uint8ClampedArray) return 'u8';
  const type = (Object.keys(ARRAY_TYPES) as TypeName[]).find((name) => array instanceof ARRAY_TYPES[name]);
  demand(type, `One of its arrays is of the type ${array?.constructor?.name}, which ModelData does not have`);
  return type;
}

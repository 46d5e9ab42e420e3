import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { GREATEST_RATIO, inflateUpTo } from '../bytes/inflate.ts';
import { createBudget } from '../limits.ts';
import type { Pause } from '../reading.ts';
import { demand, Flaw } from './flaw.ts';
import type { Entry } from './schema.ts';

export const ARRAY_TYPES = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, f32: Float32Array } as const;
export type TypeName = keyof typeof ARRAY_TYPES;

interface ArraysByType {
  u8: Uint8Array;
  u16: Uint16Array;
  u32: Uint32Array;
  f32: Float32Array;
}
export type StoredArray = ArraysByType[TypeName];

/** The array with an index, which must be of a type, and hold whole records of `components` numbers. */
export type ArrayAt = <Type extends TypeName>(index: number, type: Type, components?: number) => ArraysByType[Type];

/** Decodes all arrays, which lie in `data` one after another. Their sizes are checked before any is allocated. */
export async function readArrays(
  entries: readonly Entry<'arrays'>[],
  data: Uint8Array,
  pause: Pause,
): Promise<StoredArray[]> {
  const spend = createArrayBudget();
  for (const [index, { type, length, bytes, inflated = bytes }] of entries.entries()) {
    const size = length * ARRAY_TYPES[type].BYTES_PER_ELEMENT;
    // The vertex codec shrinks nothing further than deflate can.
    const isPossible =
      size <= GREATEST_RATIO * inflated && inflated <= Math.min(GREATEST_RATIO * bytes, 2 * size + 2 ** 16);
    demand(isPossible, `Array ${index} cannot hold ${length} numbers in ${bytes} bytes`);
    spend(type, size);
  }
  demand(entries.reduce((sum, { bytes }) => sum + bytes, 0) === data.length, 'The arrays do not add up to the data');

  await MeshoptDecoder.ready;
  const arrays: StoredArray[] = [];
  let at = 0;
  for (const entry of entries) {
    arrays.push(await decode(entry, data.subarray(at, at + entry.bytes), arrays.length));
    at += entry.bytes;
    await pause(at / data.length);
  }
  return arrays;
}

/** An array is checked and uploaded for each of its uses, so each counts toward the limits. */
export function arrayLookup(entries: readonly Entry<'arrays'>[], arrays: readonly StoredArray[]): ArrayAt {
  const spend = createArrayBudget();
  return (index, type, components = 1) => {
    demand(entries[index]?.type === type, `There is no array ${index} of type ${type}`);
    demand(arrays[index].length % components === 0, `The length of array ${index} is no multiple of ${components}`);
    spend(type, arrays[index].byteLength);
    return arrays[index] as ArraysByType[typeof type];
  };
}

function createArrayBudget(): (type: TypeName, bytes: number) => void {
  const [spendPixels, spendBytes] = [createBudget('imagePixels'), createBudget('geometryBytes')];
  return (type, bytes) => (type === 'u8' ? spendPixels(bytes / 4) : spendBytes(bytes));
}

async function decode(
  { type, length, stride, inflated }: Entry<'arrays'>,
  stored: Uint8Array,
  index: number,
): Promise<StoredArray> {
  const count = Math.ceil((length * ARRAY_TYPES[type].BYTES_PER_ELEMENT) / stride);
  const records = new Uint8Array(count * stride);
  try {
    const encoded = inflated === undefined ? stored : await inflateUpTo(stored, 'deflate-raw', inflated);
    MeshoptDecoder.decodeVertexBuffer(records, count, stride, encoded);
  } catch (cause) {
    throw new Flaw(`Array ${index} cannot be decoded`, { cause });
  }
  return new ARRAY_TYPES[type](records.buffer, 0, length);
}

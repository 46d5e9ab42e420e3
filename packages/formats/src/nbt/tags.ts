import { joined, type Pieces } from '../bytes/byte-reader.ts';
import { viewOf } from '../bytes/data-view.ts';
import { damaged } from '../errors.ts';
import { quote } from '../wording.ts';

/** A value of NBT. Numbers of every width are doubles: no format here needs a single long to its last bit. */
export type Tag = number | string | NumberArray | Tag[] | Compound;

export interface Compound {
  [name: string]: Tag | undefined;
}

/** An array of bytes, ints or longs, left as the file has it: big-endian, and not copied. */
export class NumberArray {
  readonly length: number;
  /** Bytes an element. */
  readonly width: number;
  readonly pieces: Pieces;

  constructor(length: number, width: number, pieces: Pieces) {
    this.length = length;
    this.width = width;
    this.pieces = pieces;
  }

  bytes(): Uint8Array {
    return joined(this.pieces);
  }
}

export function isCompound(tag: Tag | undefined): tag is Compound {
  return typeof tag === 'object' && !Array.isArray(tag) && !(tag instanceof NumberArray);
}

/** For a tag that may be missing or wrong without harm. */
export function numberOrZero(tag: Tag | undefined): number {
  return typeof tag === 'number' ? tag : 0;
}

function unfit(parent: Compound, name: string, kind: string): never {
  throw damaged(`The tag ${quote(name)} is ${parent[name] === undefined ? 'missing' : `not ${kind}`}`);
}

export function compoundAt(parent: Compound, name: string): Compound {
  const tag = parent[name];
  return isCompound(tag) ? tag : unfit(parent, name, 'a compound');
}

export function integerAt(parent: Compound, name: string): number {
  const tag = parent[name];
  return typeof tag === 'number' && (tag | 0) === tag ? tag : unfit(parent, name, 'a whole number');
}

export function listAt(parent: Compound, name: string): Tag[] {
  const tag = parent[name];
  return Array.isArray(tag) ? tag : unfit(parent, name, 'a list');
}

export function compoundsAt(parent: Compound, name: string): Compound[] {
  const list = listAt(parent, name);
  return list.every(isCompound) ? list : unfit(parent, name, 'a list of compounds');
}

const ELEMENTS = { 1: 'bytes', 4: 'ints', 8: 'longs' };

export function arrayAt(parent: Compound, name: string, width: keyof typeof ELEMENTS): NumberArray {
  const tag = parent[name];
  if (tag instanceof NumberArray && tag.width === width) return tag;
  return unfit(parent, name, `an array of ${ELEMENTS[width]}`);
}

/** x, y and z, from a list, an array of ints or a compound. */
export function tripleAt(parent: Compound, name: string): [number, number, number] {
  const tag = parent[name];
  if (isCompound(tag)) return [integerAt(tag, 'x'), integerAt(tag, 'y'), integerAt(tag, 'z')];
  const values = tag instanceof NumberArray && tag.length === 3 && tag.width === 4 ? intsOf(tag) : tag;
  const fits = Array.isArray(values) && values.length === 3 && values.every(Number.isInteger);
  return fits ? (values as [number, number, number]) : unfit(parent, name, 'three whole numbers');
}

/** Of an array of ints. */
export function intsOf(array: NumberArray): number[] {
  const bytes = array.bytes();
  const view = viewOf(bytes);
  return Array.from({ length: array.length }, (_, index) => view.getInt32(4 * index));
}

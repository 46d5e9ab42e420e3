import { AshlarError } from '@ashlar/core';
import { DIRECTIONS, type Glint, RENDER_LAYERS, type ShadeMode, type TriState } from './properties.ts';

/*
 * An encoded quad is 43 words. Raise ENCODING_VERSION with any change here.
 *
 * | word    | holds                                                                          |
 * |---------|--------------------------------------------------------------------------------|
 * | 0       | flags: bits 0-3 say which vertices have a normal, the rest are the fields below |
 * | 1, 2    | tint index, tag (signed)                                                       |
 * | 3 to 42 | a vertex each ten: x y z, u v, normal x y z (floats), ARGB colour, lightmap    |
 */
export const ENCODING_VERSION = 1;
export const FLAGS = 0;
export const TINT_INDEX = 1;
export const TAG = 2;
export const FIRST_VERTEX = 3;
export const VERTEX_WORDS = 10;
export const ENCODED_WORDS = FIRST_VERTEX + 4 * VERTEX_WORDS;

// Offsets within a vertex, whose position comes first.
export const UV = 3;
export const NORMAL = 5;
export const COLOR = 8;
export const LIGHTMAP = 9;

/** A property with a few possible values, kept in the flags word. The first value is the default. */
export class FlagField<Value> {
  readonly #name: string;
  readonly #values: readonly Value[];
  readonly #shift: number;
  readonly #mask: number;

  constructor(name: string, shift: number, values: readonly Value[]) {
    this.#name = name;
    this.#values = values;
    this.#shift = shift;
    this.#mask = (1 << (32 - Math.clz32(values.length - 1))) - 1;
  }

  read(flags: number): Value {
    return this.#values[(flags >> this.#shift) & this.#mask];
  }

  /** Returns `flags` with this field replaced. */
  write(flags: number, value: Value): number {
    return (flags & ~(this.#mask << this.#shift)) | (this.check(value) << this.#shift);
  }

  /** Returns a value's number, and refuses one that has none. */
  check(value: Value): number {
    const index = this.#values.indexOf(value);
    if (index < 0) throw this.#refusal(value);
    return index;
  }

  #refusal(value: Value): AshlarError {
    const choices = this.#values.map((choice) => JSON.stringify(choice)).join(', ');
    return new AshlarError('bad-quad', `${JSON.stringify(value)} is not a valid ${this.#name}. Use one of ${choices}.`);
  }
}

export const CULL_FACE = new FlagField('face', 4, [null, ...DIRECTIONS]);
export const RENDER_LAYER = new FlagField('render layer', 7, [null, ...RENDER_LAYERS]);
export const EMISSIVE = new FlagField('emissive flag', 10, [false, true]);
export const DIFFUSE_SHADE = new FlagField('diffuse shade flag', 11, [true, false]);
export const AMBIENT_OCCLUSION = new FlagField<TriState>('ambient occlusion', 12, ['default', true, false]);
export const GLINT = new FlagField<Glint | null>('glint', 14, [null, 'none', 'standard', 'special']);
export const SHADE_MODE = new FlagField<ShadeMode>('shade mode', 16, ['enhanced', 'vanilla']);
const FIELDS = [CULL_FACE, RENDER_LAYER, EMISSIVE, DIFFUSE_SHADE, AMBIENT_OCCLUSION, GLINT, SHADE_MODE];

export const DEFAULT_QUAD = new Int32Array(ENCODED_WORDS);
DEFAULT_QUAD[TINT_INDEX] = -1;
for (let at = FIRST_VERTEX; at < ENCODED_WORDS; at += VERTEX_WORDS) DEFAULT_QUAD[at + COLOR] = -1;

/** Where a vertex starts within its quad. */
export function vertexOffset(vertex: number): number {
  if ((vertex & 3) !== vertex) throw new AshlarError('bad-quad', `A quad has no vertex ${vertex}. Use 0, 1, 2 or 3.`);
  return FIRST_VERTEX + vertex * VERTEX_WORDS;
}

/** Copies one quad. A loop, because `set(subarray())` would allocate. */
export function copyQuad(source: Int32Array, from: number, target: Int32Array, to: number): void {
  for (let word = 0; word < ENCODED_WORDS; word++) target[to + word] = source[from + word];
}

export function hasValidFlags(flags: number): boolean {
  return FIELDS.every((field) => field.read(flags) !== undefined);
}

const FLOAT_NAMES = ['x', 'y', 'z', 'u', 'v', 'normal x', 'normal y', 'normal z'];

/** Refuses NaN and infinity, which would spoil the bounds of every quad clustered with this one. */
export function checkFinite(floats: Float32Array, offset: number): void {
  for (let vertex = 0; vertex < 4; vertex++) {
    const at = offset + FIRST_VERTEX + vertex * VERTEX_WORDS;
    for (let word = 0; word < COLOR; word++) {
      if (Number.isFinite(floats[at + word])) continue;
      throw new AshlarError(
        'bad-quad',
        `The ${FLOAT_NAMES[word]} of vertex ${vertex} is ${floats[at + word]}. Give it a finite number.`,
      );
    }
  }
}

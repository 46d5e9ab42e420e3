type Scalar = 'f32' | 'i32' | 'u32';

/** A field's first word, its scalar type, and the words of each of its components from there. */
type Field = readonly [offset: number, scalar: Scalar, components: readonly number[]];

/** Where the fields of a WGSL struct lie. */
export interface Layout {
  readonly words: number;
  readonly fields: Readonly<Record<string, Field>>;
}

/** A number for each scalar field, and a list for each vector or column-major matrix. */
export type StructValues<L extends Layout> = {
  readonly [Name in keyof L['fields']]: L['fields'][Name][2] extends readonly [0] ? number : ArrayLike<number>;
};

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** Encodes a struct, into new words or into `target` from the word `start`. */
export function structWords<L extends Layout>(
  layout: L,
  values: StructValues<L>,
  target: Uint32Array<ArrayBuffer> = new Uint32Array(layout.words),
  start = 0,
): Uint32Array<ArrayBuffer> {
  for (const name in layout.fields) {
    const [offset, scalar, components] = layout.fields[name];
    const value: number | ArrayLike<number> = values[name];
    for (let index = 0; index < components.length; index++) {
      const component = typeof value === 'number' ? value : value[index];
      float[0] = component;
      target[start + offset + components[index]] = scalar === 'f32' ? floatBits[0] : component;
    }
  }
  return target;
}

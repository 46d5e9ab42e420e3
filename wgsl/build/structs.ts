import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { constantCase, withoutComments } from './sources.ts';

export interface StructField {
  readonly name: string;
  readonly type: string;
  readonly scalar: string;
  /** In words, as are the components, which count from it. */
  readonly offset: number;
  readonly components: readonly number[];
}

export interface Struct {
  readonly name: string;
  readonly words: number;
  readonly fields: readonly StructField[];
}

const SCALARS: Readonly<Record<string, string>> = { f: 'f32', i: 'i32', u: 'u32' };

/** The structs of some code, as WGSL lays them out in a buffer. Fields that are structs or arrays are left out. */
export function reflectStructs(code: string): Struct[] {
  // The reflector's parser trips over some valid expressions, and only the declarations are needed.
  const declarations = withoutComments(code).match(/^struct \w+ \{[^}]*\}/gm) ?? [];
  return new WgslReflect(declarations.join('\n')).structs.map(({ name, size, members }) => ({
    name,
    words: size / 4,
    fields: members.flatMap(({ name, type, offset }) => describeField(name, type.name, offset / 4) ?? []),
  }));
}

/** The same struct with no padding, as it lies in the heap. */
export function packed(struct: Struct): Struct {
  let words = 0;
  const fields = struct.fields.map((field) => {
    const offset = words;
    words += field.components.length;
    return { ...field, offset, components: field.components.map((_, index) => index) };
  });
  return { name: struct.name, words, fields };
}

/**
 * For a record X: `X_WORDS`, `X_FIELD_AT` for the offset of each field, and `loadX(address)`, which reads one from the
 * heap. `record` is X's full name.
 */
export function loaderOf({ name, words, fields }: Struct, record: string): string {
  const values = fields.map(({ type, scalar, offset, components }) => {
    const scalars = components
      .map((component) => `heap[address + ${offset + component}u]`)
      .map((word) => (scalar === 'u32' ? word : `bitcast<${scalar}>(${word})`));
    return scalars.length > 1 ? `${type}(${scalars.join(', ')})` : scalars[0];
  });
  const offsets = fields.map(
    (field) => `const ${constantCase(name)}_${constantCase(field.name)}_AT = ${field.offset}u;`,
  );
  return `
    const ${constantCase(name)}_WORDS = ${words}u;
    ${offsets.join(' ')}
    fn load${name}(address: u32) -> ${record} { return ${record}(${values.join(', ')}); }`;
}

function describeField(name: string, type: string, offset: number): StructField | undefined {
  if (type === 'atomic') return { name, type, scalar: 'u32', offset, components: [0] };
  if (/^[fiu]32$/.test(type)) return { name, type, scalar: type, offset, components: [0] };
  const match = /^(?:vec|mat(\d)x)(\d)([fiu])$/.exec(type);
  if (!match) return undefined;
  const [columns, rows] = [Number(match[1] ?? 1), Number(match[2])];
  const stride = rows === 3 ? 4 : rows;
  const components = Array.from({ length: columns * rows }, (_, at) => Math.floor(at / rows) * stride + (at % rows));
  return { name, type, scalar: SCALARS[match[3]], offset, components };
}

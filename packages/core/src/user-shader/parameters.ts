import { AshlarError } from '../errors.ts';

/**
 * The values of a user's shader, whose shapes decide their WGSL types: a number is an `f32`, a list of 2, 3 or 4 a
 * `vec2f`, `vec3f` or `vec4f`, and a list of 16 a column-major `mat4x4f`.
 */
export type ShaderParameters = Readonly<Record<string, number | ArrayLike<number>>>;

/** What a shader's parameters can be set to: a value may change, but not its shape. */
export type ParameterValues<Parameters> = {
  [Name in keyof Parameters]: Parameters[Name] extends number ? number : ArrayLike<number>;
};

const TYPES: Readonly<Record<number, string>> = { 2: 'vec2f', 3: 'vec3f', 4: 'vec4f', 16: 'mat4x4f' };

/** Parameters as a WGSL struct and its bytes. Each starts on a multiple of 16 bytes. */
export class ParameterBlock {
  readonly floats: Float32Array<ArrayBuffer>;
  /** Counts calls of `set`. */
  revision = 0;
  readonly #owner: string;
  readonly #fields = new Map<string, { offset: number; length: number | undefined }>();

  /** `owner` starts a sentence in errors, as in `The effect "sepia"`. */
  constructor(owner: string, initial: ShaderParameters) {
    this.#owner = owner;
    let offset = 0;
    for (const [name, value] of Object.entries(initial)) {
      const length = typeof value === 'number' ? undefined : value?.length;
      if (!/^[A-Za-z]\w*$/.test(name)) throw this.#bad(name, 'needs a name of letters, digits and underscores');
      if (typeof value !== 'number' && !TYPES[length ?? 0]) {
        throw this.#bad(name, 'must be a number, or a list of 2, 3, 4 or 16 numbers');
      }
      this.#fields.set(name, { offset, length });
      offset += Math.max(length ?? 1, 4);
    }
    this.floats = new Float32Array(Math.max(offset, 4));
    this.set(initial);
  }

  /** The struct's declaration, on one line. */
  declare(structName: string): string {
    const fields = [...this.#fields].map(([name, { length }]) => `@align(16) ${name}: ${TYPES[length ?? 0] ?? 'f32'}`);
    return `struct ${structName} { ${fields.join(', ') || '@align(16) unused: f32'} }`;
  }

  /** If any value is refused, none is changed. */
  set(changes: Partial<ShaderParameters>): void {
    const writes = Object.entries(changes).map(([name, value]) => {
      const field = this.#fields.get(name);
      if (!field) throw this.#bad(name, `does not exist. There are: ${[...this.#fields.keys()].join(', ') || 'none'}`);
      const numbers = typeof value === 'number' ? [value] : Array.from(value ?? []);
      if (numbers.length !== (field.length ?? 1) || !numbers.every(fitsFloat)) {
        throw this.#bad(
          name,
          `must be ${field.length ? `${field.length} finite numbers` : 'a finite number'}, not ${value}`,
        );
      }
      return { numbers, offset: field.offset };
    });
    for (const { numbers, offset } of writes) this.floats.set(numbers, offset);
    this.revision++;
  }

  #bad(name: string, problem: string): AshlarError {
    return new AshlarError('bad-parameter', `${this.#owner}: the parameter ${JSON.stringify(name)} ${problem}.`);
  }
}

/** A finite double can still be infinite in 32 bits. */
function fitsFloat(value: number): boolean {
  return Number.isFinite(value) && Number.isFinite(Math.fround(value));
}

import { AshlarError, type Color, linearColor } from '@ashlar/core';
import { type Layout, type Shader, type StructValues, structWords } from '@ashlar/wgsl';
import { type Effect, FusibleEffect, type Recipe } from '../effect.ts';
import { ownDeclarations, reaches } from '../fusion/fuse.ts';

/** Checks one option, and gives it as the shaders want it. */
export interface OptionReader<Options> {
  number(name: keyof Options, least: number, most?: number): number;
  /** At least 0, or -1 for `'auto'`. */
  numberOrAuto(name: keyof Options): number;
  color(name: keyof Options): [number, number, number];
}

export interface BuiltIn<Options, L extends Layout>
  extends Pick<Recipe<Options>, 'name' | 'stage' | 'prepare'>,
    Partial<Pick<Recipe<Options>, 'readsNeighbours'>> {
  readonly library: Shader;
  readonly layout: L;
  readonly defaults: Required<Options>;
  parameters(read: OptionReader<Options>): StructValues<L>;
}

/** Past any distance or brightness that means something, and small enough that products stay finite. */
const LARGEST = 1e12;

export function builtIn<Options extends object, L extends Layout>(
  { library, layout, defaults, parameters, ...recipe }: BuiltIn<Options, L>,
  options: Options | undefined,
): Effect<Options> {
  const declarations = ownDeclarations(library);
  const encode = (values: Required<Options>): Uint32Array<ArrayBuffer> =>
    structWords(layout, parameters(readerOf(recipe.name, values, defaults)));
  const needsDepth = reaches(declarations, 'postDepth');
  return new FusibleEffect({ readsNeighbours: false, ...recipe, declarations, needsDepth, encode }, defaults, options);
}

function readerOf<Options extends object>(effect: string, values: Options, defaults: Options): OptionReader<Options> {
  function refuse(name: keyof Options | string, problem: string): never {
    throw new AshlarError('bad-parameter', `The effect "${effect}": the option ${JSON.stringify(name)} ${problem}.`);
  }
  function inRange(name: keyof Options, least: number, most: number, or: string): number {
    const value = values[name];
    if (typeof value === 'number' && value >= least && value <= most) return value;
    const given = typeof value === 'string' ? JSON.stringify(value) : String(value);
    return refuse(name, `must be ${or}a number from ${least} to ${most === LARGEST ? '1e12' : most}, not ${given}`);
  }

  const unknown = Object.keys(values).find((name) => !Object.hasOwn(defaults, name));
  if (unknown !== undefined) refuse(unknown, `does not exist. There are: ${Object.keys(defaults).join(', ')}`);
  return {
    number: (name, least, most = LARGEST) => inRange(name, least, most, ''),
    numberOrAuto: (name) => (values[name] === 'auto' ? -1 : inRange(name, 0, LARGEST, "'auto' or ")),
    color: (name) => linearColor(values[name] as Color),
  };
}

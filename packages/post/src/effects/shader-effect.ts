import { AshlarError, type ParameterValues, type ShaderParameters } from '@ashlar/core';
import { declarationsOf, ParameterBlock, prefixed } from '@ashlar/core/internal';
import { type Effect, FusibleEffect } from '../effect.ts';
import { reaches } from '../fusion/fuse.ts';
import { checkNameAndStage, type PostStage } from '../processor.ts';

export interface ShaderEffectOptions<Parameters extends ShaderParameters> {
  /** Names its pass and its errors. */
  readonly name: string;
  /** WGSL that defines `fn effect(pixel: Pixel, params: Params) -> vec4f`, and whatever that needs. */
  readonly code: string;
  /** The first values of `params`. Their shapes decide their types. */
  readonly parameters?: Parameters;
  /** Default `'display'`. */
  readonly stage?: PostStage;
}

const SIGNATURE = 'fn effect(pixel: Pixel, params: Params) -> vec4f';
/** Gives a user's function the shape of a built-in effect. */
const ADAPTER = `var<uniform> parameters: user_Params;
  fn effect(pixel: PostPixel) -> vec4f { return user_effect(pixel, parameters); }`;
const MAX_CODE_LENGTH = 1 << 20;

/**
 * Your own effect, as one WGSL function. It has `pixel.color`, `.at`, `.uv` and `.size`, its `params`, and the
 * functions `colorAt`, `depthAt`, `distanceAt` and `positionAt` of a `vec2i`.
 *
 * @example
 * const invert = shaderEffect({
 *   name: 'invert',
 *   parameters: { amount: 1 },
 *   code: `fn effect(pixel: Pixel, params: Params) -> vec4f {
 *     return vec4(mix(pixel.color.rgb, 1 - pixel.color.rgb, params.amount), pixel.color.a);
 *   }`,
 * });
 * invert.set({ amount: 0.5 });
 */
export function shaderEffect<Parameters extends ShaderParameters = Record<never, number>>(
  options: ShaderEffectOptions<Parameters>,
): Effect<ParameterValues<Parameters>> {
  const { name, code, parameters = {}, stage = 'display' } = options ?? {};
  checkNameAndStage(name, stage);
  const owner = `The effect "${name}"`;
  if (typeof code !== 'string' || code.length > MAX_CODE_LENGTH) {
    const wanted = `a string of at most ${MAX_CODE_LENGTH} characters that defines ${SIGNATURE}`;
    throw new AshlarError('bad-shader', `${owner} needs its \`code\` as ${wanted}.`);
  }

  const block = new ParameterBlock(owner, parameters);
  const preamble = `alias Pixel = PostPixel; ${block.declare('Params')}`;
  const declarations = [...prefixed(declarationsOf(`${code}\n${preamble}`), 'user_'), ...declarationsOf(ADAPTER)];
  return new FusibleEffect<ParameterValues<Parameters>>(
    {
      name,
      stage,
      declarations,
      user: { shader: { owner, code, signature: SIGNATURE }, preamble },
      needsDepth: reaches(declarations, 'postDepth'),
      readsNeighbours: reaches(declarations, 'postSource'),
      encode(values) {
        block.set(values as ShaderParameters);
        return new Uint32Array(block.floats.slice().buffer);
      },
    },
    parameters as Required<ParameterValues<Parameters>>,
  );
}

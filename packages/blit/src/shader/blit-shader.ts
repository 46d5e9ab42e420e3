import { AshlarError, type ParameterValues, type ShaderParameters } from '@ashlar/core';
import { ParameterBlock, type UserShader } from '@ashlar/core/internal';

const SIGNATURE = 'fn blit(fragment: BlitFragment, params: Params) -> vec4f';

/**
 * What a `BlitShader` is made from.
 *
 * @example
 * const options: BlitShaderOptions = { name: 'flash', code, parameters: { amount: 0.5 } };
 */
export interface BlitShaderOptions<Parameters extends ShaderParameters = ShaderParameters> {
  /** For errors. */
  readonly name: string;
  /** WGSL that defines `fn blit(fragment: BlitFragment, params: Params) -> vec4f`. */
  readonly code: string;
  /** The first values of `params`. Their shapes decide their types. */
  readonly parameters?: Parameters;
}

/**
 * WGSL that gives the colour of each pixel of a blit. It belongs to no device.
 *
 * @example
 * const flash = new BlitShader({
 *   name: 'flash',
 *   parameters: { amount: 0.5 },
 *   code: `fn blit(fragment: BlitFragment, params: Params) -> vec4f {
 *     return vec4(mix(fragment.color.rgb, vec3(1.0), params.amount), fragment.color.a);
 *   }`,
 * });
 * list.blit(sprite, { shader: flash });
 */
export class BlitShader<Parameters extends ShaderParameters = ShaderParameters> {
  readonly name: string;
  /** @internal */
  readonly user: UserShader;
  /** @internal */
  readonly block: ParameterBlock;
  /** @internal How many numbers each parameter has. */
  readonly lengths: readonly number[];
  /** @internal Replaced and never changed, so that a blit can keep the values that it was added with. */
  values: Float32Array;

  constructor(options: BlitShaderOptions<Parameters>) {
    const { name, code, parameters = {} as Parameters } = options ?? {};
    if (typeof name !== 'string' || typeof code !== 'string') {
      throw new AshlarError('bad-shader', `A blit shader needs a name and code that defines ${SIGNATURE}, as strings.`);
    }
    this.name = name;
    this.user = { owner: `The blit shader ${JSON.stringify(name)}`, code, signature: SIGNATURE };
    this.block = new ParameterBlock(this.user.owner, parameters);
    this.lengths = Object.values(parameters).map((value) => (typeof value === 'number' ? 1 : value.length));
    this.values = this.block.floats.slice();
  }

  /** Changes parameters for the blits that are added from now on. */
  set(changes: Partial<ParameterValues<Parameters>>): this {
    this.block.set(changes as Partial<ShaderParameters>);
    this.values = this.block.floats.slice();
    return this;
  }
}

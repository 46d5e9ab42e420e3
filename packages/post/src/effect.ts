import { AshlarError, Signal } from '@ashlar/core';
import type { Declaration, UserShader } from '@ashlar/core/internal';
import type { Bindings, KernelPass } from './passes/kernel-pass.ts';
import type { Picture } from './passes/picture.ts';
import type { PostStage } from './processor.ts';

/**
 * A post-processor that ends in one function of each pixel, so that it can share a dispatch with its neighbours. It
 * holds no GPU object, and may be in several chains.
 *
 * @example
 * const glow: Effect<BloomOptions> = bloom();
 * glow.set({ intensity: glow.options.intensity * 2 });
 */
export interface Effect<Options extends object = object> {
  readonly name: string;
  readonly stage: PostStage;
  readonly needsDepth: boolean;
  /** The values in force. */
  readonly options: Readonly<Required<Options>>;
  /** Takes effect in the next frame, and compiles nothing. If a value is refused, none is changed. */
  set(changes: Partial<Options>): this;
}

/** All that makes one kind of effect. */
export interface Recipe<Options> {
  readonly name: string;
  readonly stage: PostStage;
  /** Its WGSL, with `fn effect` and the uniform `parameters`, and without the scope that all effects share. */
  readonly declarations: readonly Declaration[];
  /** Present if the WGSL is a user's, and so may not compile. */
  readonly user?: { readonly shader: UserShader; readonly preamble: string };
  readonly needsDepth: boolean;
  /** Whether it reads other pixels than its own, so that the effects before it must have finished. */
  readonly readsNeighbours: boolean;
  /** Checks the options and gives the contents of `parameters`. */
  encode(options: Required<Options>): Uint32Array<ArrayBuffer>;
  /** Adds the dispatches that come before `fn effect`, and returns the bindings that they make for it. */
  prepare?(pass: KernelPass, picture: Picture): Bindings;
}

export class FusibleEffect<Options extends object = object> implements Effect<Options> {
  readonly name: string;
  readonly stage: PostStage;
  readonly needsDepth: boolean;
  readonly recipe: Recipe<Options>;
  readonly changed = new Signal();
  /** Replaced by each `set`. */
  words = new Uint32Array();
  #options: Required<Options>;

  constructor(recipe: Recipe<Options>, defaults: Required<Options>, options: Partial<Options> = {}) {
    this.name = recipe.name;
    this.stage = recipe.stage;
    this.needsDepth = recipe.needsDepth;
    this.recipe = recipe;
    this.#options = defaults;
    this.set(options);
  }

  get options(): Readonly<Required<Options>> {
    return this.#options;
  }

  set(changes: Partial<Options>): this {
    if (typeof changes !== 'object' || changes === null) {
      throw new AshlarError('bad-parameter', `The effect "${this.name}" takes an object of options, not ${changes}.`);
    }
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    // Lists are copied, or a later change to one would slip in with the next call.
    const entries = Object.entries({ ...this.#options, ...Object.fromEntries(given) }).map(([name, value]) => [
      name,
      Array.isArray(value) || ArrayBuffer.isView(value) ? Object.freeze(Array.from(value as number[])) : value,
    ]);
    const options: Required<Options> = Object.freeze(Object.fromEntries(entries));
    this.words = this.recipe.encode(options);
    this.#options = options;
    this.changed.emit();
    return this;
  }
}

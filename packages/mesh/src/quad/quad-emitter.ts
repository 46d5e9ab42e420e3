import { AshlarError } from '@ashlar/core';
import { checkFinite } from './encoding.ts';
import { MutableQuadView } from './mutable-quad-view.ts';
import type { QuadView } from './quad-view.ts';

/** Changes a quad on its way out of an emitter. Returns false to drop it. */
export type QuadTransform = (quad: MutableQuadView) => boolean;

/**
 * A quad that is filled in, sent somewhere by `emit`, and filled in again. A `MeshBuilder` has one; make your own to
 * receive quads one by one.
 *
 * @example
 * const emitter = new QuadEmitter((quad) => console.log(quad.lightFace()));
 * emitter.square('up', 0, 0, 1, 1, 0).spriteBake(grass, BAKE_LOCK_UV).tintIndex(0).emit();
 */
export class QuadEmitter extends MutableQuadView {
  readonly #receive: (quad: QuadView) => void;
  // Popped slots are cleared, not removed, so that pushing again does not allocate.
  readonly #transforms: (QuadTransform | undefined)[] = [];
  #transformCount = 0;
  #emitting = false;

  constructor(receive: (quad: QuadView) => void) {
    super();
    this.#receive = receive;
  }

  /** Runs `transform` on every quad emitted until the matching `popTransform`. The last pushed runs first. */
  pushTransform(transform: QuadTransform): this {
    this.#checkIdle('pushTransform');
    if (typeof transform !== 'function') {
      throw new AshlarError('bad-transform', `pushTransform was given ${String(transform)}. Pass a function.`);
    }
    this.#transforms[this.#transformCount++] = transform;
    return this;
  }

  popTransform(): this {
    this.#checkIdle('popTransform');
    if (this.#transformCount === 0) {
      throw new AshlarError('bad-transform', 'There is no transform to pop. Call popTransform once for each push.');
    }
    this.#transforms[--this.#transformCount] = undefined;
    return this;
  }

  /** Sends the quad through the transforms to its destination, then resets every property, even if one of them throws. */
  emit(): this {
    this.#checkIdle('emit');
    this.#emitting = true;
    try {
      for (let index = this.#transformCount - 1; index >= 0; index--) {
        if (this.#transforms[index]?.(this) === false) return this;
      }
      checkFinite(this.floats, 0);
      this.#receive(this);
      return this;
    } finally {
      this.#emitting = false;
      this.reset();
    }
  }

  /** @internal */
  restart(): void {
    while (this.#transformCount > 0) this.popTransform();
    this.reset();
  }

  #checkIdle(method: string): void {
    if (!this.#emitting) return;
    throw new AshlarError(
      'emitter-busy',
      `${method} was called while the same emitter was emitting. Use a second emitter inside a transform.`,
    );
  }
}

/** Drops the transforms, and the quad in the making, that a user's function has left in an emitter. */
export function restartEmitter(emitter: QuadEmitter): void {
  emitter.restart();
}

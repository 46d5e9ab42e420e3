import type { Transform } from '@ashlar/blit';
import { AshlarError } from '@ashlar/core';

/**
 * Moves, scales and turns what is drawn next. Each element starts with a fresh one.
 *
 * @example
 * context.matrices.push().translate(40, 40).rotate(Math.PI / 4);
 * context.fill(-8, -8, 8, 8, '#fc0');
 * context.matrices.pop();
 */
export class MatrixStack {
  readonly #saved: Transform[] = [];
  #current: Transform;

  /** @internal */
  constructor(guiScale: number) {
    this.#current = [guiScale, 0, 0, guiScale, 0, 0];
  }

  /** From the present coordinates to pixels of the target. */
  get current(): Transform {
    return this.#current;
  }

  push(): this {
    this.#saved.push(this.#current);
    return this;
  }

  pop(): this {
    const saved = this.#saved.pop();
    if (!saved) throw new AshlarError('unbalanced-stack', 'matrices.pop() has no push() to undo.');
    this.#current = saved;
    return this;
  }

  translate(x: number, y: number): this {
    return this.multiply([1, 0, 0, 1, x, y]);
  }

  scale(x: number, y: number = x): this {
    return this.multiply([x, 0, 0, y, 0, 0]);
  }

  /** Clockwise on the screen. */
  rotate(radians: number): this {
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    return this.multiply([cos, sin, -sin, cos, 0, 0]);
  }

  multiply(transform: Transform): this {
    const [a, b, c, d, e, f] = this.#current;
    const [g, h, i, j, x, y] = transform;
    this.#current = [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * x + c * y + e, b * x + d * y + f];
    return this;
  }
}

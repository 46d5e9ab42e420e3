import { AshlarError } from '@ashlar/core';
import { withRoom } from '../with-room.ts';
import { copyQuad, ENCODED_WORDS } from './encoding.ts';
import { QuadEmitter } from './quad-emitter.ts';
import { QuadMesh } from './quad-mesh.ts';
import type { QuadView } from './quad-view.ts';

/** 1.4 GB of encoded quads. */
const MAX_QUADS = 2 ** 23;

/**
 * Collects emitted quads into meshes.
 *
 * @example
 * const builder = new MeshBuilder();
 * for (const face of DIRECTIONS) builder.emitter.square(face, 0, 0, 1, 1, 0).emit();
 * const cube = builder.build();
 */
export class MeshBuilder {
  readonly emitter: QuadEmitter = new QuadEmitter((quad) => this.#append(quad));
  #words: Int32Array = new Int32Array(8 * ENCODED_WORDS);
  #size = 0;

  /** The number of quads emitted since the last `build`. */
  get size(): number {
    return this.#size;
  }

  /** Returns the quads emitted so far and starts an empty mesh, in the same memory. */
  build(): QuadMesh {
    const mesh = new QuadMesh(this.#words.slice(0, this.#size * ENCODED_WORDS));
    this.#size = 0;
    return mesh;
  }

  #append(quad: QuadView): void {
    if (this.#size === MAX_QUADS) {
      throw new AshlarError('too-many-quads', `A mesh holds at most ${MAX_QUADS} quads. Build it and start another.`);
    }
    const at = this.#size * ENCODED_WORDS;
    this.#words = withRoom(this.#words, at + ENCODED_WORDS);
    copyQuad(quad.words, quad.offset, this.#words, at);
    this.#size++;
  }
}

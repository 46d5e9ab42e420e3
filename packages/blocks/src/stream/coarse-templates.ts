import { BAKE_LOCK_UV, DIRECTIONS, QuadEmitter, type Sprite } from '@ashlar/mesh';
import { SectionPacker } from '@ashlar/mesh/internal';
import { FACE_AXES } from '../models/rects.ts';

/** A translucent face lies on a ninth of a block, as a fluid's surface does. */
const NINTHS = 9;

/** The few quads that coarse cells are made of, interned as they come up. */
export class CoarseTemplates {
  readonly packer = new SectionPacker();
  readonly #numbers = new Map<number, number>();
  #interned = 0;
  readonly #emitter = new QuadEmitter((quad) => {
    this.#interned = this.packer.intern(quad);
  });

  /** A plain white face of a cell, moved by -1, 0 or 1 cells along each of the face's own two axes. */
  solid(level: number, face: number, shiftA = 0, shiftB = 0): number {
    const key = -1 - (((level * 6 + face) * 3 + shiftA + 1) * 3 + shiftB + 1);
    return this.#numbers.get(key) ?? this.#make(key, level, face, [(face & 1) << level, shiftA, shiftB]);
  }

  /** A translucent face, `offset` blocks along its axis from the cell's corner. */
  veil(level: number, face: number, offset: number, sprite: Sprite): number {
    const ninths = Math.round(NINTHS * Math.min(Math.max(offset, 0), 2 ** level));
    const key = ((sprite.index * 128 + ninths) * 8 + level) * 6 + face;
    return this.#numbers.get(key) ?? this.#make(key, level, face, [ninths / NINTHS, 0, 0], sprite);
  }

  #make(key: number, level: number, face: number, [offset, ...shifts]: readonly number[], sprite?: Sprite): number {
    const emitter = this.#emitter.square(DIRECTIONS[face], 0, 0, 1, 1, 0).tintIndex(0);
    if (sprite) emitter.spriteBake(sprite, BAKE_LOCK_UV).renderLayer('translucent');
    const [normal, ...along] = FACE_AXES[face];
    for (let vertex = 0; vertex < 4; vertex++) {
      const corner = emitter.copyPos(vertex);
      corner[normal] = offset;
      for (const [index, axis] of along.entries()) corner[axis] = (corner[axis] + shifts[index]) * 2 ** level;
      emitter.pos(vertex, corner);
    }
    emitter.emit();
    this.#numbers.set(key, this.#interned);
    return this.#interned;
  }
}

import { AshlarError } from '@ashlar/core';
import { copyQuad, ENCODED_WORDS, FLAGS, RENDER_LAYER } from '../quad/encoding.ts';
import type { RenderLayer } from '../quad/properties.ts';
import { QuadView } from '../quad/quad-view.ts';
import { withRoom } from '../with-room.ts';
import { MAX_TEMPLATES } from './layout.ts';

const NONE = -1;
const layered = new Int32Array(ENCODED_WORDS);

/** Keeps each distinct quad once, and counts its users. A slot that loses its last user is given to the next new quad. */
export class TemplateTable {
  #view = new QuadView(new Int32Array(16 * ENCODED_WORDS));
  readonly #users: number[] = [];
  readonly #free: number[] = [];
  // A hash table of chains: the first slot for each hash, and the next for each slot.
  readonly #first = new Map<number, number>();
  readonly #next: number[] = [];

  /** Slots, used or not. */
  get count(): number {
    return this.#users.length;
  }

  /** A view of a slot, valid until the next call of any method. */
  get(slot: number): QuadView {
    this.#view.offset = slot * ENCODED_WORDS;
    return this.#view;
  }

  users(slot: number): number {
    return this.#users[slot];
  }

  /** Adds a user to the slot that holds `quad`, filling one if need be. A quad with no layer is given `layer`. */
  retain(quad: QuadView, layer: RenderLayer): number {
    if (quad.renderLayer() !== null) return this.retainWords(quad.words, quad.offset);
    copyQuad(quad.words, quad.offset, layered, 0);
    layered[FLAGS] = RENDER_LAYER.write(layered[FLAGS], layer);
    return this.retainWords(layered, 0);
  }

  /** The same for an encoded quad that has its layer. */
  retainWords(words: Int32Array, offset: number): number {
    const hash = hashQuad(words, offset);
    const first = this.#first.get(hash) ?? NONE;
    let slot = first;
    while (slot !== NONE && !this.#holds(slot, words, offset)) slot = this.#next[slot];
    if (slot === NONE) {
      slot = this.#free.pop() ?? this.#newSlot();
      copyQuad(words, offset, this.#view.words, slot * ENCODED_WORDS);
      this.#next[slot] = first;
      this.#first.set(hash, slot);
    }
    this.#users[slot]++;
    return slot;
  }

  release(slot: number): void {
    if (--this.#users[slot] > 0) return;
    const hash = hashQuad(this.#view.words, slot * ENCODED_WORDS);
    let previous = this.#first.get(hash) ?? NONE;
    if (previous !== slot) {
      while (this.#next[previous] !== slot) previous = this.#next[previous];
      this.#next[previous] = this.#next[slot];
    } else if (this.#next[slot] === NONE) this.#first.delete(hash);
    else this.#first.set(hash, this.#next[slot]);
    this.#free.push(slot);
  }

  #holds(slot: number, other: Int32Array, offset: number): boolean {
    const { words } = this.#view;
    const at = slot * ENCODED_WORDS;
    for (let word = 0; word < ENCODED_WORDS; word++) if (words[at + word] !== other[offset + word]) return false;
    return true;
  }

  #newSlot(): number {
    if (this.count === MAX_TEMPLATES) {
      throw new AshlarError(
        'too-many-templates',
        `Packed quads hold at most ${MAX_TEMPLATES} distinct quads. Split the mesh, or use a triangle mesh.`,
      );
    }
    const words = withRoom(this.#view.words, (this.count + 1) * ENCODED_WORDS);
    if (words !== this.#view.words) this.#view = new QuadView(words);
    return this.#users.push(0) - 1;
  }
}

function hashQuad(words: Int32Array, offset: number): number {
  let hash = 0;
  for (let word = 0; word < ENCODED_WORDS; word++) {
    hash = Math.imul(hash ^ words[offset + word], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  // Thirty bits, which every engine keeps without boxing.
  return hash >>> 2;
}

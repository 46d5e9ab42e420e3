import type { Sprite } from '@ashlar/mesh';
import { spriteFrameAt, spriteFrames } from '@ashlar/mesh/internal';
import { SpriteLayout, structWords } from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import { type Lease, SharedStore } from '../gpu/lease.ts';
import { pixelWords, withLevelTable } from './mipmaps.ts';

/** Shows a sprite's frame for a tick. */
export type Animation = (tick: number) => void;

/** The addresses of two Sprite records over the same texels. */
export interface ResidentSprite {
  readonly mipped: number;
  readonly unmipped: number;
  /** Undefined if it has one frame. */
  readonly animation: Animation | undefined;
}

/** Sprites in the heap, with every frame of their animations. */
export class Sprites {
  /** Counts the frames that have changed the shape of a cutout, and so of its shadow. */
  cutoutChanges = 0;
  readonly #heap: Heap;
  readonly #store = new SharedStore<Sprite, ResidentSprite>();

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  acquire(sprite: Sprite, lease: Lease): ResidentSprite {
    return this.#store.acquire(sprite, lease, (own) => this.#upload(sprite, own));
  }

  collect(): void {
    this.#store.collect();
  }

  #upload(sprite: Sprite, lease: Lease): ResidentSprite {
    const chains = spriteFrames(sprite);
    const frames = chains.map((levels) => this.#heap.storeBulk(withLevelTable(levels.map(pixelWords)), lease));
    const mipped = this.#heap.allocate(2 * SpriteLayout.words, lease);
    const unmipped = mipped + SpriteLayout.words;
    let shown: number | undefined;
    const show: Animation = (tick) => {
      const levels = frames[spriteFrameAt(sprite, tick)];
      if (levels === shown) return;
      shown = levels;
      const size = [sprite.width, sprite.height];
      this.#heap.write(mipped, structWords(SpriteLayout, { size, levels, lastLevel: chains[0].length - 1 }));
      this.#heap.write(unmipped, structWords(SpriteLayout, { size, levels, lastLevel: 0 }));
      if (sprite.cutout) this.cutoutChanges++;
    };
    show(0);
    return { mipped, unmipped, animation: sprite.steps.length > 1 ? show : undefined };
  }
}

import { AshlarError, type Pixels } from '@ashlar/core';
import type { QuadView } from '../quad/quad-view.ts';
import { badSprite, cutFrames, looksLikeCutout, resolveSteps, type SpriteAnimation } from './frames.ts';
import type { Sprite } from './sprite.ts';

/** Cells along each side of an atlas. */
const ATLAS_CELLS = 256;

/** For `atlas.add`. */
export interface SpriteOptions {
  /** Plays the image's frames. A list of images plays without it, a tick each. */
  readonly animation?: SpriteAnimation;
  /** Keeps thin shapes from fading in the distance. Default: if some texels are clear and most others opaque. */
  readonly cutout?: boolean;
}

/**
 * The sprites that quads can show. Each gets one cell of a fixed grid of UVs, whatever its size, and is sampled on its
 * own, so sprites never bleed into each other and can be added at any time. The first is plain white.
 *
 * @example
 * const atlas = new SpriteAtlas();
 * const water = atlas.add('water', strip, { animation: { ticksPerFrame: 2 } });
 * emitter.square('up', 0, 0, 1, 1, 0).spriteBake(water, BAKE_LOCK_UV).emit();
 */
export class SpriteAtlas {
  readonly #sprites: Sprite[] = [];
  readonly #byName = new Map<string, Sprite>();

  constructor() {
    this.add('ashlar:white', { width: 1, height: 1, data: new Uint8Array(4).fill(255) });
  }

  /** Rebuilds an atlas from another's `sprites`, such as a worker has posted. Every sprite keeps its UVs. */
  static from(sprites: readonly Sprite[]): SpriteAtlas {
    const atlas = new SpriteAtlas();
    for (const [position, { name, index, frames, steps, cutout }] of sprites.entries()) {
      if (index !== position) throw badSprite(name, `belongs at ${index}, not ${position}. Pass all of atlas.sprites`);
      if (index > 0) atlas.add(name, frames, { animation: { steps }, cutout });
    }
    return atlas;
  }

  /** In the order in which they were added. */
  get sprites(): readonly Sprite[] {
    return this.#sprites;
  }

  /** Adds a copy of an sRGB image, or of a list of frames. */
  add(name: string, image: Pixels | readonly Pixels[], options: SpriteOptions = {}): Sprite {
    if (typeof name !== 'string') throw new AshlarError('bad-sprite', 'A sprite needs a name: call add(name, image).');
    if (this.#byName.has(name)) throw badSprite(name, 'is already in the atlas. Use get(), or another name');
    const index = this.#sprites.length;
    if (index === ATLAS_CELLS ** 2) {
      throw new AshlarError('atlas-full', `An atlas holds ${index} sprites. Put ${JSON.stringify(name)} in another.`);
    }
    const frames = cutFrames(name, image, options.animation);
    const steps = resolveSteps(name, frames.length, options.animation);
    const column = index % ATLAS_CELLS;
    const row = Math.floor(index / ATLAS_CELLS);
    const sprite: Sprite = Object.freeze({
      name,
      index,
      width: frames[0].width,
      height: frames[0].height,
      minU: column / ATLAS_CELLS,
      maxU: (column + 1) / ATLAS_CELLS,
      minV: row / ATLAS_CELLS,
      maxV: (row + 1) / ATLAS_CELLS,
      frames,
      steps,
      cutout: options.cutout ?? looksLikeCutout(frames),
    });
    this.#sprites.push(sprite);
    this.#byName.set(name, sprite);
    return sprite;
  }

  get(name: string): Sprite | undefined {
    return this.#byName.get(name);
  }

  /** The sprite that a quad shows: the one under the mean of its UVs, or the white one if there is none. */
  find(quad: QuadView): Sprite {
    const column = Math.floor(((quad.u(0) + quad.u(1) + quad.u(2) + quad.u(3)) / 4) * ATLAS_CELLS);
    const row = Math.floor(((quad.v(0) + quad.v(1) + quad.v(2) + quad.v(3)) / 4) * ATLAS_CELLS);
    const inside = column >= 0 && column < ATLAS_CELLS;
    return (inside ? this.#sprites[row * ATLAS_CELLS + column] : undefined) ?? this.#sprites[0];
  }
}

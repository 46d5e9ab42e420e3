import type { Signal } from '@ashlar/core';
import type { SpriteAtlas } from '../sprite/sprite-atlas.ts';

/**
 * Quads in the form that the renderer draws: each distinct quad once, and 16 bytes for each place where it appears.
 * They come from `packQuads` or from a `WorldMesher`, and are live: a scene that shows them follows their changes.
 *
 * @example
 * const quads = packQuads(mesh, { atlas });
 * scene.add(new QuadObject(quads));
 */
export abstract class PackedQuads {
  /** Holds the sprites that they show. */
  abstract readonly atlas: SpriteAtlas;
  /** Some have come, gone or changed. The argument is for Ashlar's own use. */
  abstract readonly changed: Signal<[section: unknown]>;
  /** How many are drawn, before any culling. */
  abstract readonly quadCount: number;
}

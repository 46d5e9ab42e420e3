import { AshlarError } from '@ashlar/core';
import type { SpriteBounds } from '../sprite/sprite.ts';
import { ENCODED_WORDS, FIRST_VERTEX, UV, VERTEX_WORDS } from './encoding.ts';
import { FACE_FRAMES } from './geometry.ts';
import type { Direction } from './properties.ts';

/** Leaves the picture upright. This and the other flags for `spriteBake` are combined with `|`. */
export const BAKE_ROTATE_NONE = 0;
/** Turns the picture a quarter clockwise. */
export const BAKE_ROTATE_90 = 1;
/** Turns the picture upside down. */
export const BAKE_ROTATE_180 = 2;
/** Turns the picture three quarters clockwise. */
export const BAKE_ROTATE_270 = 3;
/** Replaces the UVs by the positions, projected onto the nominal face. Ignored without a nominal face. */
export const BAKE_LOCK_UV = 4;
/** Mirrors the picture left to right, after any rotation. */
export const BAKE_FLIP_U = 8;
/** Mirrors the picture top to bottom, after any rotation. */
export const BAKE_FLIP_V = 16;
/** The UVs run from 0 to 1 across the sprite, rather than from 0 to 16. */
export const BAKE_NORMALIZED = 32;

const ALL_FLAGS = 63;
/** How far the mean UV stays from a sprite's edge, as a share of the sprite: eight times a float's step in the atlas. */
const EDGE_MARGIN = 2 ** -13;

/** Maps the UVs of the quad at the start of `floats` into a sprite. */
export function bakeSprite(floats: Float32Array, face: Direction | null, sprite: SpriteBounds, flags: number): void {
  if (typeof sprite?.minU !== 'number') {
    throw new AshlarError('bad-sprite', `spriteBake was given ${String(sprite)}. Pass a sprite of a SpriteAtlas.`);
  }
  if ((flags & ALL_FLAGS) !== flags) {
    throw new AshlarError('bad-quad', `${String(flags)} is not a set of bake flags. Combine BAKE_ constants with |.`);
  }
  const frame = face !== null && flags & BAKE_LOCK_UV ? FACE_FRAMES[face] : undefined;
  const scale = flags & BAKE_NORMALIZED ? 1 : 1 / 16;
  for (let at = FIRST_VERTEX; at < ENCODED_WORDS; at += VERTEX_WORDS) {
    let u = floats[at + UV] * scale;
    let v = floats[at + UV + 1] * scale;
    if (frame) {
      const { rightward, upward } = frame;
      u = rightward.start + rightward.step * floats[at + rightward.axis];
      v = 1 - upward.start - upward.step * floats[at + upward.axis];
    }
    for (let turns = flags & BAKE_ROTATE_270; turns > 0; turns--) {
      const turned = 1 - u;
      u = v;
      v = turned;
    }
    floats[at + UV] = flags & BAKE_FLIP_U ? 1 - u : u;
    floats[at + UV + 1] = flags & BAKE_FLIP_V ? 1 - v : v;
  }
  mapIntoSprite(floats, 0, sprite);
  mapIntoSprite(floats, 1, sprite);
}

/**
 * A quad shows the sprite under the mean of its UVs, so that mean must land in this one: UVs beyond the sprite move back
 * by whole sprites, and UVs that lie on its edge move a hair inward.
 */
function mapIntoSprite(floats: Float32Array, axis: number, sprite: SpriteBounds): void {
  const first = FIRST_VERTEX + UV + axis;
  let mean = 0;
  for (let at = first; at < ENCODED_WORDS; at += VERTEX_WORDS) mean += floats[at] / 4;
  const wrapped = mean >= 0 && mean <= 1 ? mean : mean - Math.floor(mean);
  const shift = Math.max(EDGE_MARGIN, Math.min(1 - EDGE_MARGIN, wrapped)) - mean;
  const min = axis === 0 ? sprite.minU : sprite.minV;
  const size = (axis === 0 ? sprite.maxU : sprite.maxV) - min;
  for (let at = first; at < ENCODED_WORDS; at += VERTEX_WORDS) floats[at] = min + (floats[at] + shift) * size;
}

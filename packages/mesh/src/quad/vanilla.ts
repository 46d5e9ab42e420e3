import { AshlarError } from '@ashlar/core';
import type { Sprite } from '../sprite/sprite.ts';
import { COLOR, FLAGS, LIGHTMAP, NORMAL, UV, vertexOffset } from './encoding.ts';
import type { Direction } from './properties.ts';

/** Integers in a vanilla vertex: x, y, z (float bits), ABGR colour, u, v (float bits), lightmap, normal (three bytes). */
export const VANILLA_VERTEX_STRIDE = 8;
/** Integers in a vanilla quad. */
export const VANILLA_QUAD_STRIDE = 4 * VANILLA_VERTEX_STRIDE;

/** Vertex data in Minecraft's block format. */
export type VanillaData = Int32Array | Uint32Array | number[];

/** A quad with only what Minecraft's own renderer knows. */
export interface BakedQuad {
  readonly vertexData: VanillaData;
  readonly tintIndex: number;
  readonly face: Direction;
  readonly sprite: Sprite;
  readonly shade: boolean;
  /** The least light level, 0 to 15, of every vertex. */
  readonly lightEmission: number;
}

export function writeVanilla(
  words: Int32Array,
  floats: Float32Array,
  offset: number,
  target: VanillaData,
  start: number,
): void {
  checkRoom(target, start);
  for (let vertex = 0, to = start; vertex < 4; vertex++, to += VANILLA_VERTEX_STRIDE) {
    const from = offset + vertexOffset(vertex);
    let normal = 0;
    for (let axis = 0; axis < 3; axis++) {
      target[to + axis] = words[from + axis];
      // Multiplied in single precision, so that a byte that was read comes back the same.
      const byte = Math.fround(Math.max(-1, Math.min(1, floats[from + NORMAL + axis])) * 127);
      normal |= (byte & 0xff) << (8 * axis);
    }
    target[to + 3] = swapRedAndBlue(words[from + COLOR]);
    target[to + 4] = words[from + UV];
    target[to + 5] = words[from + UV + 1];
    target[to + 6] = words[from + LIGHTMAP];
    target[to + 7] = normal;
  }
}

/** Fills the vertices of the quad at the start of `words`. A normal of three zero bytes means none. */
export function readVanilla(source: VanillaData, start: number, words: Int32Array, floats: Float32Array): void {
  checkRoom(source, start);
  for (let vertex = 0, from = start; vertex < 4; vertex++, from += VANILLA_VERTEX_STRIDE) {
    const to = vertexOffset(vertex);
    const normal = source[from + 7] & 0xffffff;
    for (let axis = 0; axis < 3; axis++) {
      words[to + axis] = source[from + axis];
      floats[to + NORMAL + axis] = ((normal << (24 - 8 * axis)) >> 24) / 127;
    }
    words[to + COLOR] = swapRedAndBlue(source[from + 3] | 0);
    words[to + UV] = source[from + 4];
    words[to + UV + 1] = source[from + 5];
    words[to + LIGHTMAP] = source[from + 6];
    words[FLAGS] = normal === 0 ? words[FLAGS] & ~(1 << vertex) : words[FLAGS] | (1 << vertex);
  }
}

function swapRedAndBlue(color: number): number {
  return (color & 0xff00ff00) | ((color & 0xff) << 16) | ((color >> 16) & 0xff);
}

function checkRoom(data: VanillaData, start: number): void {
  if (Number.isInteger(start) && start >= 0 && start + VANILLA_QUAD_STRIDE <= data.length) return;
  throw new AshlarError(
    'bad-vanilla-data',
    `An array of ${data.length} has no vanilla quad at index ${start}. A quad takes ${VANILLA_QUAD_STRIDE} integers.`,
  );
}

import { AshlarError } from '@ashlar/core';
import type { Sprite } from '../sprite/sprite.ts';
import * as encoding from './encoding.ts';
import { COLOR, FLAGS, LIGHTMAP, NORMAL, TAG, TINT_INDEX, UV, vertexOffset } from './encoding.ts';
import { edgeNormal, nearestDirection, type VectorTarget } from './geometry.ts';
import { blockLightOf, skyLightOf } from './lightmap.ts';
import type { Direction, Glint, RenderLayer, ShadeMode, TriState } from './properties.ts';
import { type BakedQuad, VANILLA_QUAD_STRIDE, type VanillaData, writeVanilla } from './vanilla.ts';

const scratchNormal = new Float64Array(3);

/**
 * Reads one quad. Vertices are numbered 0 to 3, counter-clockwise as seen from the front. A view that is handed to a
 * callback is reused for the next quad: copy what you need, and do not keep it.
 *
 * @example
 * mesh.forEach((quad) => console.log(quad.lightFace(), quad.copyPos(0)));
 */
export class QuadView {
  /** @internal */
  readonly words: Int32Array;
  /** @internal The same memory as `words`. */
  readonly floats: Float32Array;
  /** @internal The word at which the quad starts. */
  offset = 0;

  /** @internal */
  constructor(words: Int32Array, floats = new Float32Array(words.buffer, words.byteOffset, words.length)) {
    this.words = words;
    this.floats = floats;
  }

  x(vertex: number): number {
    return this.#float(vertex, 0);
  }

  y(vertex: number): number {
    return this.#float(vertex, 1);
  }

  z(vertex: number): number {
    return this.#float(vertex, 2);
  }

  /** x, y or z, for an `axis` of 0, 1 or 2. */
  posByIndex(vertex: number, axis: number): number {
    if (axis === 0 || axis === 1 || axis === 2) return this.#float(vertex, axis);
    throw new AshlarError('bad-quad', `A position has no axis ${axis}. Use 0, 1 or 2.`);
  }

  /** The position, written into `target` if there is one. The other `copy` methods and `faceNormal` do the same. */
  copyPos<Target extends VectorTarget = [number, number, number]>(vertex: number, target?: Target): Target {
    return this.#copy(vertex, 0, 3, target);
  }

  /** sRGB with alpha, as 0xAARRGGBB. */
  color(vertex: number): number {
    return this.words[this.offset + vertexOffset(vertex) + COLOR] >>> 0;
  }

  u(vertex: number): number {
    return this.#float(vertex, UV);
  }

  v(vertex: number): number {
    return this.#float(vertex, UV + 1);
  }

  copyUv<Target extends VectorTarget = [number, number]>(vertex: number, target?: Target): Target {
    return this.#copy(vertex, UV, 2, target);
  }

  /** The least light that the vertex gets, as from `packLightmap`. */
  lightmap(vertex: number): number {
    return this.words[this.offset + vertexOffset(vertex) + LIGHTMAP] >>> 0;
  }

  /** Without a normal of its own, a vertex is lit by the face normal. */
  hasNormal(vertex: number): boolean {
    vertexOffset(vertex);
    return (this.#flags & (1 << vertex)) !== 0;
  }

  /** NaN if the vertex has no normal, as for `normalY` and `normalZ`. */
  normalX(vertex: number): number {
    return this.hasNormal(vertex) ? this.#float(vertex, NORMAL) : Number.NaN;
  }

  normalY(vertex: number): number {
    return this.hasNormal(vertex) ? this.#float(vertex, NORMAL + 1) : Number.NaN;
  }

  normalZ(vertex: number): number {
    return this.hasNormal(vertex) ? this.#float(vertex, NORMAL + 2) : Number.NaN;
  }

  copyNormal<Target extends VectorTarget = [number, number, number]>(vertex: number, target?: Target): Target | null {
    return this.hasNormal(vertex) ? this.#copy(vertex, NORMAL, 3, target) : null;
  }

  /** The unit cross product of the diagonals, or zeros for a quad with no area. */
  faceNormal<Target extends VectorTarget = [number, number, number]>(target?: Target): Target {
    const normal: VectorTarget = target ?? [];
    edgeNormal(this.floats, this.offset, 0, 2, 1, 3, normal);
    return normal as Target;
  }

  /** The block face nearest to the face normal. */
  lightFace(): Direction {
    return nearestDirection(this.faceNormal(scratchNormal));
  }

  /** Meshes do not store it: a quad read from one gives its light face. */
  nominalFace(): Direction | null {
    return this.lightFace();
  }

  cullFace(): Direction | null {
    return encoding.CULL_FACE.read(this.#flags);
  }

  renderLayer(): RenderLayer | null {
    return encoding.RENDER_LAYER.read(this.#flags);
  }

  emissive(): boolean {
    return encoding.EMISSIVE.read(this.#flags);
  }

  diffuseShade(): boolean {
    return encoding.DIFFUSE_SHADE.read(this.#flags);
  }

  ambientOcclusion(): TriState {
    return encoding.AMBIENT_OCCLUSION.read(this.#flags);
  }

  glint(): Glint | null {
    return encoding.GLINT.read(this.#flags);
  }

  shadeMode(): ShadeMode {
    return encoding.SHADE_MODE.read(this.#flags);
  }

  tintIndex(): number {
    return this.words[this.offset + TINT_INDEX];
  }

  tag(): number {
    return this.words[this.offset + TAG];
  }

  /** Writes the vertices in Minecraft's format, `VANILLA_QUAD_STRIDE` integers from `start`. */
  toVanilla<Target extends VanillaData = Int32Array>(target?: Target, start = 0): Target {
    const data: VanillaData = target ?? new Int32Array(start + VANILLA_QUAD_STRIDE);
    writeVanilla(this.words, this.floats, this.offset, data, start);
    return data as Target;
  }

  /** The nearest thing to this quad that Minecraft's own renderer can draw. `atlas.find(quad)` gives the sprite. */
  toBakedQuad(sprite: Sprite): BakedQuad {
    let lightEmission = 15;
    for (let vertex = 0; vertex < 4 && !this.emissive(); vertex++) {
      const lightmap = this.lightmap(vertex);
      lightEmission = Math.min(lightEmission, blockLightOf(lightmap) >> 4, skyLightOf(lightmap) >> 4);
    }
    return {
      vertexData: this.toVanilla(),
      tintIndex: this.tintIndex(),
      face: this.lightFace(),
      sprite,
      shade: this.diffuseShade(),
      lightEmission,
    };
  }

  get #flags(): number {
    return this.words[this.offset + FLAGS];
  }

  #float(vertex: number, word: number): number {
    return this.floats[this.offset + vertexOffset(vertex) + word];
  }

  #copy<Target extends VectorTarget>(vertex: number, word: number, count: number, target?: Target): Target {
    const vector: VectorTarget = target ?? [];
    const at = this.offset + vertexOffset(vertex) + word;
    for (let index = 0; index < count; index++) vector[index] = this.floats[at + index];
    return vector as Target;
  }
}

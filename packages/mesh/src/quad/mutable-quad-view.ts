import { AshlarError, type Vector3Like } from '@ashlar/core';
import type { SpriteBounds } from '../sprite/sprite.ts';
import * as encoding from './encoding.ts';
import { COLOR, FLAGS, LIGHTMAP, NORMAL, TAG, TINT_INDEX, UV, vertexOffset } from './encoding.ts';
import { FACE_FRAMES } from './geometry.ts';
import { raiseLightmap } from './lightmap.ts';
import type { Direction, Glint, RenderLayer, ShadeMode, TriState } from './properties.ts';
import { QuadView } from './quad-view.ts';
import { BAKE_ROTATE_NONE, bakeSprite } from './sprite-bake.ts';
import { type BakedQuad, readVanilla, type VanillaData } from './vanilla.ts';

/** A `square` whose depth is nearer to 0 than this lies on its block face. */
export const CULL_FACE_EPSILON = 1e-5;

/** Two numbers, as a list or by name. */
export type Vector2Like = ArrayLike<number> | { readonly x: number; readonly y: number };

/**
 * A quad that can be changed. A method that is given a value sets it and returns the quad; without one it reads.
 *
 * @example
 * emitter.pushTransform((quad) => {
 *   if (quad.tag() === 1) quad.emissive(true).diffuseShade(false);
 *   return true;
 * });
 */
export class MutableQuadView extends QuadView {
  #nominalFace: Direction | null = null;

  /** @internal */
  constructor() {
    super(encoding.DEFAULT_QUAD.slice());
  }

  /** In blocks, from the block's lowest corner. Default 0, 0, 0. */
  pos(vertex: number, x: number, y: number, z: number): this;
  pos(vertex: number, position: Vector3Like): this;
  pos(vertex: number, x: number | Vector3Like, y?: number, z?: number): this {
    return this.#setVector(vertexOffset(vertex), x, y, z);
  }

  /** sRGB with alpha, as 0xAARRGGBB, for one vertex or for all four. Default 0xffffffff. */
  override color(vertex: number, color: number): this;
  override color(color0: number, color1: number, color2: number, color3: number): this;
  override color(vertex: number): number;
  override color(a: number, b?: number, c?: number, d?: number): this | number {
    return b === undefined ? super.color(a) : this.#setVertexWords(COLOR, a, b, c, d);
  }

  /** In the atlas, or in the sprite if `spriteBake` follows. Default 0, 0. */
  uv(vertex: number, u: number, v: number): this;
  uv(vertex: number, uv: Vector2Like): this;
  uv(vertex: number, u: number | Vector2Like, v?: number): this {
    const at = vertexOffset(vertex) + UV;
    if (typeof u === 'object') return 'x' in u ? this.uv(vertex, u.x, u.y) : this.uv(vertex, u[0], u[1]);
    this.floats[at] = u;
    this.floats[at + 1] = v ?? Number.NaN;
    return this;
  }

  /** Spreads UVs from 0 to 1 over the quad. Follow it by `spriteBake(sprite, BAKE_NORMALIZED)`. */
  uvUnitSquare(): this {
    return this.uv(0, 0, 0).uv(1, 0, 1).uv(2, 1, 1).uv(3, 1, 0);
  }

  /** Maps the UVs, which run from 0 to 16 unless `flags` say otherwise, into a sprite. */
  spriteBake(sprite: SpriteBounds, flags: number = BAKE_ROTATE_NONE): this {
    bakeSprite(this.floats, this.#nominalFace, sprite, flags);
    return this;
  }

  /** The least light, as from `packLightmap`, for one vertex or for all four. Default 0. */
  override lightmap(vertex: number, lightmap: number): this;
  override lightmap(lightmap0: number, lightmap1: number, lightmap2: number, lightmap3: number): this;
  override lightmap(vertex: number): number;
  override lightmap(a: number, b?: number, c?: number, d?: number): this | number {
    return b === undefined ? super.lightmap(a) : this.#setVertexWords(LIGHTMAP, a, b, c, d);
  }

  /** Gives a vertex a normal of its own, in place of the face normal. */
  normal(vertex: number, x: number, y: number, z: number): this;
  normal(vertex: number, normal: Vector3Like): this;
  normal(vertex: number, x: number | Vector3Like, y?: number, z?: number): this {
    this.#setVector(vertexOffset(vertex) + NORMAL, x, y, z);
    this.words[FLAGS] |= 1 << vertex;
    return this;
  }

  /** The face that `BAKE_LOCK_UV` projects onto. Meshes do not store it. Default `null`. */
  override nominalFace(face: Direction | null): this;
  override nominalFace(): Direction | null;
  override nominalFace(face?: Direction | null): this | Direction | null {
    if (face === undefined) return this.#nominalFace;
    encoding.CULL_FACE.check(face);
    this.#nominalFace = face;
    return this;
  }

  /** The quad is left out when the neighbour on this side hides it. Also sets the nominal face. Default `null`. */
  override cullFace(face: Direction | null): this;
  override cullFace(): Direction | null;
  override cullFace(face?: Direction | null): this | Direction | null {
    if (face === undefined) return super.cullFace();
    this.#setFlag(encoding.CULL_FACE, face);
    this.#nominalFace = face;
    return this;
  }

  /** How alpha is used. Default `null`: the block's layer. */
  override renderLayer(layer: RenderLayer | null): this;
  override renderLayer(): RenderLayer | null;
  override renderLayer(layer?: RenderLayer | null): this | RenderLayer | null {
    return layer === undefined ? super.renderLayer() : this.#setFlag(encoding.RENDER_LAYER, layer);
  }

  /** Draws the quad at full light. Diffuse shade and ambient occlusion still apply. Default false. */
  override emissive(emissive: boolean): this;
  override emissive(): boolean;
  override emissive(emissive?: boolean): this | boolean {
    return emissive === undefined ? super.emissive() : this.#setFlag(encoding.EMISSIVE, emissive);
  }

  /** Darkens the quad by the way it faces. Default true. */
  override diffuseShade(shade: boolean): this;
  override diffuseShade(): boolean;
  override diffuseShade(shade?: boolean): this | boolean {
    return shade === undefined ? super.diffuseShade() : this.#setFlag(encoding.DIFFUSE_SHADE, shade);
  }

  /** Darkens corners beside other blocks. Default `'default'`: unless the block gives light. */
  override ambientOcclusion(occlusion: TriState): this;
  override ambientOcclusion(): TriState;
  override ambientOcclusion(occlusion?: TriState): this | TriState {
    return occlusion === undefined ? super.ambientOcclusion() : this.#setFlag(encoding.AMBIENT_OCCLUSION, occlusion);
  }

  /** Default `null`: none. */
  override glint(glint: Glint | null): this;
  override glint(): Glint | null;
  override glint(glint?: Glint | null): this | Glint | null {
    return glint === undefined ? super.glint() : this.#setFlag(encoding.GLINT, glint);
  }

  /** Default `'enhanced'`. */
  override shadeMode(mode: ShadeMode): this;
  override shadeMode(): ShadeMode;
  override shadeMode(mode?: ShadeMode): this | ShadeMode {
    return mode === undefined ? super.shadeMode() : this.#setFlag(encoding.SHADE_MODE, mode);
  }

  /** Which of the block's tints multiplies the colour. Default -1: none. */
  override tintIndex(index: number): this;
  override tintIndex(): number;
  override tintIndex(index?: number): this | number {
    return index === undefined ? super.tintIndex() : this.#setInteger(TINT_INDEX, index, 'tint index');
  }

  /** A 32-bit integer of your own, for a transform to recognise the quad by. Default 0. */
  override tag(tag: number): this;
  override tag(): number;
  override tag(tag?: number): this | number {
    return tag === undefined ? super.tag() : this.#setInteger(TAG, tag, 'tag');
  }

  /**
   * Places a rectangle parallel to a block face, as seen from outside, `depth` into the block. Sets the nominal face,
   * and the cull face if the rectangle lies on the face.
   */
  square(face: Direction, left: number, bottom: number, right: number, top: number, depth: number): this {
    if (face === null) throw new AshlarError('bad-quad', `A square cannot face null. Name a face, such as 'up'.`);
    const onFace = Math.abs(depth) < CULL_FACE_EPSILON;
    this.#setFlag(encoding.CULL_FACE, face);
    if (!onFace) this.#setFlag(encoding.CULL_FACE, null);
    this.#nominalFace = face;
    const { rightward, upward, inward } = FACE_FRAMES[face];
    for (let vertex = 0; vertex < 4; vertex++) {
      const at = vertexOffset(vertex);
      this.floats[at + rightward.axis] = rightward.start + rightward.step * (vertex < 2 ? left : right);
      this.floats[at + upward.axis] = upward.start + upward.step * (vertex === 0 || vertex === 3 ? top : bottom);
      this.floats[at + inward.axis] = inward.start + (onFace ? 0 : inward.step * depth);
    }
    return this;
  }

  /** Copies every property of another quad. */
  copyFrom(quad: QuadView): this {
    this.#nominalFace = quad.nominalFace();
    encoding.copyQuad(quad.words, quad.offset, this.words, 0);
    return this;
  }

  /** Reads the four vertices from Minecraft's format, and leaves the other properties alone. */
  fromVanilla(data: VanillaData, start = 0): this {
    readVanilla(data, start, this.words, this.floats);
    return this;
  }

  /** Takes the vertices, nominal face, shade and tint index of a baked quad. Its emission raises the lightmaps. */
  fromBakedQuad(quad: BakedQuad): this {
    this.fromVanilla(quad.vertexData).nominalFace(quad.face).diffuseShade(quad.shade).tintIndex(quad.tintIndex);
    for (let vertex = 0; vertex < 4; vertex++) {
      const at = vertexOffset(vertex) + LIGHTMAP;
      this.words[at] = raiseLightmap(this.words[at], quad.lightEmission, quad.lightEmission);
    }
    return this;
  }

  /** @internal */
  reset(): void {
    this.words.set(encoding.DEFAULT_QUAD);
    this.#nominalFace = null;
  }

  #setFlag<Value>(field: encoding.FlagField<Value>, value: Value): this {
    this.words[FLAGS] = field.write(this.words[FLAGS], value);
    return this;
  }

  #setInteger(word: number, value: number, name: string): this {
    if ((value | 0) !== value) {
      throw new AshlarError('bad-quad', `${value} is not a valid ${name}. Use a signed 32-bit integer.`);
    }
    this.words[word] = value;
    return this;
  }

  #setVector(at: number, x: number | Vector3Like, y?: number, z?: number): this {
    if (typeof x === 'object') {
      return 'x' in x ? this.#setVector(at, x.x, x.y, x.z) : this.#setVector(at, x[0], x[1], x[2]);
    }
    this.floats[at] = x;
    this.floats[at + 1] = y ?? Number.NaN;
    this.floats[at + 2] = z ?? Number.NaN;
    return this;
  }

  /** Takes either a vertex and its value, or four values. */
  #setVertexWords(word: number, a: number, b: number, c?: number, d?: number): this {
    if (c === undefined) return this.#setWord(vertexOffset(a) + word, b);
    this.#setWord(vertexOffset(0) + word, a).#setWord(vertexOffset(1) + word, b);
    return this.#setWord(vertexOffset(2) + word, c).#setWord(vertexOffset(3) + word, d);
  }

  #setWord(at: number, value: number | undefined): this {
    if (value === undefined || !Number.isInteger(value)) {
      throw new AshlarError('bad-quad', `${value} is not a colour or lightmap. Use an integer, such as 0xffff8000.`);
    }
    this.words[at] = value;
    return this;
  }
}

// The game's block model JSON, under the game's own field names. Lengths are sixteenths of a block, angles degrees.

export type Triple = readonly [x: number, y: number, z: number];
export type FaceName = 'down' | 'up' | 'north' | 'south' | 'west' | 'east';

export interface FaceJson {
  /** `#variable`, or a texture such as `block/oak_planks`. */
  readonly texture: string;
  /** `[u1, v1, u2, v2]` in 0..16, v downward. By default, the face's own place in the block. */
  readonly uv?: readonly [number, number, number, number];
  /** Turns the texture clockwise: 0, 90, 180 or 270. */
  readonly rotation?: number;
  /** The face is left out when the block on this side covers it. */
  readonly cullface?: FaceName;
  readonly tintindex?: number;
}

/** Either `axis` with `angle`, or `x`, `y` and `z`, which are applied in that order. */
export interface ElementRotationJson {
  readonly origin?: Triple;
  readonly axis?: 'x' | 'y' | 'z';
  readonly angle?: number;
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
  /** Stretches the element, so that it spans as much of the block as it did before it was turned. */
  readonly rescale?: boolean;
}

export interface ElementJson {
  readonly from: Triple;
  readonly to: Triple;
  readonly rotation?: ElementRotationJson;
  /** `false`: as bright on every side. */
  readonly shade?: boolean;
  /** The least light level, 0..15, that the element is drawn at. */
  readonly light_emission?: number;
  readonly faces: { readonly [Face in FaceName]?: FaceJson };
}

/** The object form marks a texture as translucent whatever its alpha. */
export type TextureJson = string | { readonly sprite: string; readonly force_translucent?: boolean };

export interface ModelJson {
  readonly parent?: string;
  readonly ambientocclusion?: boolean;
  /** Each variable's texture, or `#` and another variable. */
  readonly textures?: Readonly<Record<string, TextureJson>>;
  readonly elements?: readonly ElementJson[];
  /** Forge's and NeoForge's: `solid`, `cutout`, `cutout_mipped` or `translucent`, with or without `minecraft:`. */
  readonly render_type?: string;
}

/** A model as a block state places it: turned about x, then y, then z, by quarter turns. */
export interface PlacedModel<Model = ModelJson> {
  readonly model: Model;
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
  /** Textures keep their bearing in the world as the model turns. */
  readonly uvlock?: boolean;
}

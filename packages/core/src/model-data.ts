import type { AnimationData, SkinData } from './animation-data.ts';
import type { ClusterHierarchy } from './cluster-hierarchy.ts';
import type { Color } from './color.ts';

/** An image: 8-bit RGBA with straight alpha, top row first, no padding. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** A triangle list. Every attribute has one entry a vertex; front faces wind counter-clockwise. */
export interface GeometryData {
  /** x, y, z. */
  readonly positions: Float32Array;
  /** Three a triangle. Without them, every three vertices make a triangle. */
  readonly indices?: Uint32Array;
  /** x, y, z. Without them, faces are shaded flat. */
  readonly normals?: Float32Array;
  /** x, y, z and the bitangent's sign. Without them, a normal map follows each triangle's UVs. */
  readonly tangents?: Float32Array;
  /** u, v, with (0, 0) at the image's top left. */
  readonly uvs?: Float32Array;
  /** The second UV set. */
  readonly uvs1?: Float32Array;
  /** Linear r, g, b, a, each 0 to 1. */
  readonly colors?: Float32Array;
  /** Four joints of a skin a vertex, and the weight of each. */
  readonly joints?: Uint16Array;
  readonly weights?: Float32Array;
  readonly morphTargets?: readonly MorphTarget[];
  /** Its levels of detail, which are drawn in its place. */
  readonly hierarchy?: ClusterHierarchy;
}

/** What is added to each vertex at a weight of 1. Each has x, y and z a vertex. */
export interface MorphTarget {
  readonly positions?: Float32Array;
  readonly normals?: Float32Array;
  readonly tangents?: Float32Array;
}

/** An image and how a material samples it. Maps that share one `image` object share its GPU memory. */
export interface TextureMap {
  readonly image: Pixels;
  /** Default `'repeat'`. */
  readonly wrapU?: 'repeat' | 'mirror-repeat' | 'clamp-to-edge';
  /** Default `'repeat'`. */
  readonly wrapV?: 'repeat' | 'mirror-repeat' | 'clamp-to-edge';
  /** Default `'linear'`. */
  readonly magFilter?: 'nearest' | 'linear';
  /** Default `'linear'`. */
  readonly minFilter?: 'nearest' | 'linear';
  /** Default `'linear'`; `'none'` always samples the full-size image. */
  readonly mipmapFilter?: 'none' | 'nearest' | 'linear';
  /** 0 (the default) for `uvs`, 1 for `uvs1`. */
  readonly uvSet?: 0 | 1;
  /** UVs are scaled, rotated (radians), then offset, as in KHR_texture_transform. */
  readonly offset?: readonly [number, number];
  readonly rotation?: number;
  readonly scale?: readonly [number, number];
}

/** glTF's metallic-roughness material. Each factor multiplies its map. */
export interface MaterialData {
  readonly name?: string;
  /** Default white. */
  readonly baseColor?: Color;
  /** Multiplies the alpha of the base colour map and of vertex colours. Default 1. */
  readonly opacity?: number;
  /** Default 0. */
  readonly metallic?: number;
  /** Default 1. */
  readonly roughness?: number;
  /** Default black. */
  readonly emissive?: Color;
  /** Default 1. */
  readonly emissiveStrength?: number;
  /** Default 1. */
  readonly normalScale?: number;
  /** Default 1. */
  readonly occlusionStrength?: number;
  /** Default `'opaque'`. */
  readonly alphaMode?: 'opaque' | 'mask' | 'blend';
  /** With `'mask'`, a pixel whose alpha is below this is not drawn. Default 0.5. */
  readonly alphaCutoff?: number;
  readonly doubleSided?: boolean;
  /** Shows the base colour as it is, with no lighting and no tone mapping. */
  readonly unlit?: boolean;
  /** sRGB. */
  readonly baseColorMap?: TextureMap;
  /** Roughness in green, metalness in blue. */
  readonly metallicRoughnessMap?: TextureMap;
  readonly normalMap?: TextureMap;
  /** In red. */
  readonly occlusionMap?: TextureMap;
  /** sRGB. */
  readonly emissiveMap?: TextureMap;
}

/** A light as in KHR_lights_punctual: it shines from its node's origin, down the node's -z. */
export interface LightData {
  readonly type: 'directional' | 'point' | 'spot';
  /** Default white. */
  readonly color?: Color;
  /** Lux for a directional light, candela for the others. Default 1. */
  readonly intensity?: number;
  /** The distance at which the light has faded to nothing. Default: no limit. */
  readonly range?: number;
  /** Radians from a spot's axis at which it starts to fade. Default 0. */
  readonly innerConeAngle?: number;
  /** Radians from a spot's axis at which it ends. Default π/4. */
  readonly outerConeAngle?: number;
}

/** One geometry with one material. Parts that share either hold the same object. */
export interface PartData {
  readonly geometry: GeometryData;
  readonly material: MaterialData;
}

/** Unlit dots. Each has the product of the colours that are given. */
export interface PointPartData {
  /** x, y, z. */
  readonly positions: Float32Array;
  /** Linear r, g, b, a, each 0 to 1. */
  readonly colors?: Float32Array;
  /** Default white. */
  readonly color?: Color;
  /** Below 1, they are blended, and the alpha of `colors` counts too. Default 1. */
  readonly opacity?: number;
}

/** Unlit segments, coloured as points are. */
export interface LinePartData extends PointPartData {
  /** Two a segment. Without them, every two vertices make a segment. */
  readonly indices?: Uint32Array;
}

/** A node of a model's tree. Its transform is relative to its parent, in doubles. */
export interface NodeData {
  /** What skins and animations call it. No two nodes of a model have the same. */
  readonly id?: number;
  readonly name: string;
  readonly position: readonly [number, number, number];
  /** x, y, z, w. */
  readonly quaternion: readonly [number, number, number, number];
  readonly scale: readonly [number, number, number];
  readonly parts: readonly PartData[];
  readonly lines?: readonly LinePartData[];
  readonly points?: readonly PointPartData[];
  /** For those of its parts that have joints. The joints alone then place them. */
  readonly skin?: SkinData;
  /** At rest, one for each morph target of its parts. */
  readonly morphWeights?: readonly number[];
  /** It is one of several copies of its parent's mesh, and has its parent's morph weights. */
  readonly isInstance?: boolean;
  readonly light?: LightData;
  readonly children: readonly NodeData[];
}

/** A block that is a cube of one colour. */
export interface CubeData {
  readonly color: Color;
  /** Below 1, the cube is blended and lets light through. Default 1. */
  readonly opacity?: number;
  /** The block light that it gives, 0 to 15. Above 0, it also shows its colour unlit. Default 0. */
  readonly emission?: number;
}

/** One kind of block with one set of properties. */
export interface BlockStateData {
  /** `name` or `name[property=value,...]`, with the properties sorted. Empty space of every kind is `'air'`. */
  readonly key: string;
  /** Its look, where the file gives one rather than only a name. */
  readonly cube?: CubeData;
}

/** 16x16x16 blocks. */
export interface BlockSectionData {
  /** Counted in sections: the lowest block is at 16 times each. */
  readonly position: readonly [number, number, number];
  /** Indices into the model's `states`. */
  readonly palette: readonly number[];
  /** Indices into `palette`: block x, y, z is at `x + 16 * z + 256 * y`. Without them, its first state fills the section. */
  readonly indices?: Uint8Array | Uint16Array;
  /** Indices into the model's `biomes`, one for each 4x4x4 blocks: cell x, y, z is at `x + 4 * z + 16 * y`. */
  readonly biomes?: Uint16Array;
  /** The light that the file stores, in the order of `indices`: 16 times the sky's level, plus the block light's. */
  readonly light?: Uint8Array;
}

/** Blocks on a grid of one unit. Whatever no section covers is air. */
export interface BlocksData {
  /** Each key once. Some may be unused. */
  readonly states: readonly BlockStateData[];
  /** Each position once. */
  readonly sections: readonly BlockSectionData[];
  /** Each once, by today's id, such as `minecraft:snowy_plains`. Only where the file has biomes. */
  readonly biomes?: readonly string[];
}

/** What a file holds, as plain data that survives `structuredClone`. y is up. */
export interface ModelData {
  readonly nodes: readonly NodeData[];
  readonly animations?: readonly AnimationData[];
  /** Only from a file of blocks or voxels. */
  readonly blocks?: BlocksData;
  /**
   * Its geometries have all the levels of detail that they are to get, so none are built for it. `prepareModel` sets it
   * and a baked file stores it, so that such a file opens at once whichever meshes a later release would choose.
   */
  readonly isPrepared?: boolean;
  /** One line for each kind of thing in the file that is not drawn. */
  readonly warnings: readonly string[];
}

import type { TextureHandle } from '@ashlar/graph';

export type Size = readonly [width: number, height: number];

/**
 * A chain's place in a render graph.
 *
 * @example
 * const picture = chain.addPasses(graph, { size: [1280, 720], color: hdr, depth, output });
 */
export interface PostHandles {
  /** Of `color` and `output`. */
  readonly size: Size;
  /** `rgba16float`: linear light, with straight alpha. It is only read. */
  readonly color: TextureHandle;
  /** `r32float` or a depth format, as the projection given to `update` makes it. */
  readonly depth?: TextureHandle;
  /** Default `size`. */
  readonly depthSize?: Size;
  /** An `rgba8unorm` storage texture. It gets sRGB-encoded colour, with straight alpha. */
  readonly output: TextureHandle;
}

/** The sizes that kernels work at. `PostFrame` in the shaders has the same. */
export interface Picture {
  readonly size: Size;
  readonly halfSize: Size;
  readonly depthSize: Size;
  readonly depthGrid: Size;
}

/** Where a chain starts and ends, with all that kernels must know of the textures there. */
export interface Ends {
  readonly picture: Picture;
  readonly source: Source;
  readonly depth: { readonly handle: TextureHandle; readonly multisampled: boolean } | undefined;
  readonly target: Target;
}

export interface Source {
  readonly handle: TextureHandle;
  readonly decodeSrgb: boolean;
}

export interface Target {
  /** Undefined for a new transient. */
  readonly handle: TextureHandle | undefined;
  readonly format: GPUTextureFormat;
  readonly encodeSrgb: boolean;
  /** Whether it is written as an attachment, and not as a storage texture. */
  readonly drawn: boolean;
}

/** The format of the picture between two dispatches. */
export const WORKING_FORMAT = 'rgba16float';

export function halved([width, height]: Size): Size {
  return [Math.ceil(width / 2), Math.ceil(height / 2)];
}

export function pictureOf(size: Size, depthSize: Size = size): Picture {
  const halfSize = halved(size);
  const depthGrid: Size = [Math.min(halfSize[0], depthSize[0]), Math.min(halfSize[1], depthSize[1])];
  return { size, halfSize, depthSize, depthGrid };
}

import type { Shot } from '../scenes/shot.ts';

export const CONTENDERS = ['ashlar-compute', 'ashlar-hardware', 'three-webgl', 'three-webgpu'] as const;
export type ContenderName = (typeof CONTENDERS)[number];

/** Of one frame. */
export interface Counters {
  /** Those that reach the rasterizer, after whatever culling the renderer does first. */
  readonly triangles: number;
  /** In buffers and textures, without the canvas. */
  readonly gpuBytes: number;
  /** Milliseconds by pass. three.js gives none. */
  readonly passes: Readonly<Record<string, number>>;
  readonly adapter: string;
}

/** A renderer with a canvas of its own. */
export interface Contender {
  /** Submits a frame of the shot as it is posed now. */
  draw(): void;
  /** Resolves as soon as the GPU has finished the frame. */
  finish(): Promise<unknown>;
  /** The last frame's counters, or undefined if it was incomplete and must be drawn again. Not timed. */
  inspect(): Promise<Counters | undefined>;
  /**
   * From now on, it blends in linear light and tone maps afterwards, as Ashlar does. That is slower than three.js's own
   * way, so it is for comparing pictures only, and never timed.
   */
  blendLinearly?(): void;
  dispose(): void;
}

export type CreateContender = (shot: Shot, canvas: HTMLCanvasElement) => Promise<Contender>;

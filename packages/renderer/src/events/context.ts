import type { Camera, Frustum, TickCounter, Vector3Like } from '@ashlar/core';
import type { PassBuilder, RenderGraph, TextureHandle } from '@ashlar/graph';
import type { Direction, PackQuadsOptions, QuadEmitter } from '@ashlar/mesh';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import type { QuadObject } from '../scene/quad-object.ts';
import type { Scene } from '../scene/scene.ts';
import type { LinesStyle } from '../scene/strokes.ts';

/** What a listener's own pass draws on. Both textures have the size of the scene's samples, not of the output. */
export interface PassTargets {
  readonly width: number;
  readonly height: number;
  /** With straight alpha. It can be an attachment or a storage texture, or be sampled or copied. */
  readonly color: TextureHandle;
  /** `rgba8unorm` holds sRGB. `rgba16float` is linear, and is used under post-processing or another sampling mode. */
  readonly colorFormat: 'rgba8unorm' | 'rgba16float';
  /** `depth32float`, reversed: compare with `'greater-equal'`. What you write to it hides what is drawn later. */
  readonly depth: TextureHandle;
}

/** What every listener is given. It is valid until the listener returns. */
export interface StartContext {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly tickCounter: TickCounter;
  /** Undefined when the scene goes to the frame buffer itself. */
  readonly renderTarget: RenderTarget | undefined;
  /** The frame's graph. Import your resources into it inside a set-up of `addPass`. */
  readonly graph: RenderGraph;
  /**
   * Adds a pass at this point of this frame. `setUp` is as for `RenderGraph.addPass`. It is called when the frame is
   * submitted, and again if that has to be drawn again.
   */
  addPass(name: string, setUp: (pass: PassBuilder, targets: PassTargets) => void): void;
}

/** The context from `afterSetup` on, when the camera is fixed. */
export interface SetupContext extends StartContext {
  readonly frustum: Frustum;
  /** From the world to clip space, column-major. */
  readonly viewProjection: Float64Array;
}

/** The context of the events in which a listener can draw quads and lines. */
export interface DrawingContext extends SetupContext {
  readonly consumers: Consumers;
}

/** Take geometry for this frame only. It is depth-tested and blended with the scene, and casts no shadow. */
export interface Consumers {
  /** An emitter whose positions count from `origin`, by default the world's. */
  quads(options?: PackQuadsOptions & { readonly origin?: Vector3Like }): QuadEmitter;
  /** Between two points of the world. */
  line(from: Vector3Like, to: Vector3Like, style?: LinesStyle): void;
}

/** The picked block, which is about to get its outline. */
export interface BlockOutline {
  readonly object: QuadObject;
  /** In the object's coordinates. */
  readonly block: readonly [number, number, number];
  readonly face: Direction | undefined;
}

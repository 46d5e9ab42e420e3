import { AshlarError, Signal } from '@ashlar/core';

/** What a `RenderTarget` is made with. */
export interface RenderTargetOptions {
  /** In pixels, as is `height`. */
  readonly width: number;
  readonly height: number;
  /** A depth map takes each pixel's distance from the camera in place of its colour. Default false. */
  readonly depthMap?: boolean;
}

let serials = 0;

/**
 * A texture to draw into. It can be a material's `image` or a blit's source, in the same frame. Until it has been
 * drawn into, it is transparent black.
 *
 * @example
 * const minimap = new RenderTarget({ width: 128, height: 128 });
 * frameBuffer.setRenderTarget(minimap);
 */
export class RenderTarget {
  readonly width: number;
  readonly height: number;
  readonly isDepthMap: boolean;
  /**
   * The device was lost, or ran out of memory, before the renderer had a copy of what was last drawn into it. If you do
   * not draw into it in every frame, draw again.
   */
  readonly redrawNeeded: Signal = new Signal();
  /** @internal */
  readonly serial = serials++;
  /** @internal */
  readonly disposed: Signal = new Signal();
  /** @internal */
  isDisposed = false;

  constructor(options: RenderTargetOptions) {
    const { width, height, depthMap = false } = { ...options };
    if (![width, height].every((side) => Number.isInteger(side) && side >= 1)) {
      throw new AshlarError(
        'bad-size',
        `A render target cannot be ${width}x${height}. Each side is a whole number from 1.`,
      );
    }
    this.width = width;
    this.height = height;
    this.isDepthMap = depthMap;
  }

  /** Frees its GPU memory, once no material in a scene uses it. It can no longer be drawn into or blitted. */
  dispose(): void {
    this.isDisposed = true;
    this.disposed.emit();
  }
}

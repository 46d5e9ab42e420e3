import { Signal } from '@ashlar/core';
import { checkSize } from '../frame/settings.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import { Lease, SharedStore } from '../gpu/lease.ts';

export interface TargetTextures {
  readonly color: GPUTexture;
  /** A depth map's. */
  readonly distances: GPUTexture | undefined;
}

/** The textures of render targets. Each lasts until its target is disposed of and no material uses it. */
export class Targets {
  bytes = 0;
  /** Counts the textures that have been destroyed. */
  destroyed = 0;
  readonly created = new Signal<[target: RenderTarget, textures: TargetTextures]>();
  readonly #device: GPUDevice;
  readonly #store = new SharedStore<RenderTarget, TargetTextures>();
  readonly #held = new Map<RenderTarget, { textures: TargetTextures; lease: Lease }>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get(target: RenderTarget): TargetTextures {
    const known = this.#held.get(target);
    if (known) return known.textures;
    const lease = new Lease();
    const textures = this.acquire(target, lease);
    this.#held.set(target, { textures, lease });
    lease.onRelease(() => this.#held.delete(target));
    lease.onRelease(target.disposed.on(() => lease.release()));
    // A frame that was recorded before the disposal can be drawn after it.
    if (target.isDisposed) lease.release();
    return textures;
  }

  acquire(target: RenderTarget, owner: Lease): TargetTextures {
    return this.#store.acquire(target, owner, (lease) => {
      const { width, height } = target;
      checkSize(width, height, this.#device);
      const create = (format: GPUTextureFormat): GPUTexture => {
        const { TEXTURE_BINDING, COPY_SRC, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
        const usage = TEXTURE_BINDING | COPY_SRC | COPY_DST | RENDER_ATTACHMENT;
        const texture = this.#device.createTexture({ label: 'render target', size: [width, height], format, usage });
        this.bytes += width * height * 4;
        lease.onRelease(() => {
          texture.destroy();
          this.destroyed++;
          this.bytes -= width * height * 4;
        });
        return texture;
      };
      const textures = {
        color: create('rgba8unorm-srgb'),
        distances: target.isDepthMap ? create('r32float') : undefined,
      };
      this.created.emit(target, textures);
      return textures;
    });
  }

  /** Whether it can still be seen: one that has been disposed of can, through a material. */
  isInUse(target: RenderTarget): boolean {
    return !target.isDisposed || this.#store.isOwned(target);
  }

  collect(): void {
    this.#store.collect();
  }

  releaseAll(): void {
    for (const { lease } of [...this.#held.values()]) lease.release();
  }
}

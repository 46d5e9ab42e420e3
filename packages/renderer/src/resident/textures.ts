import type { Pixels } from '@ashlar/core';
import { RenderTarget } from '../frame-buffer/render-target.ts';
import { type Lease, SharedStore } from '../gpu/lease.ts';
import type { MaterialMap } from '../scene/material.ts';
import { mipChain } from './mipmaps.ts';
import type { Targets } from './targets.ts';

/** A texture map as a shading kernel binds it. */
export interface ResidentMap {
  readonly view: GPUTextureView;
  readonly sampler: GPUSampler;
  readonly target: RenderTarget | undefined;
  readonly uvSet: number;
  /** Three columns. */
  readonly uvTransform: readonly number[];
  /** Equal for maps that give the same samples. */
  readonly key: string;
}

interface Uploaded {
  readonly view: GPUTextureView;
  readonly serial: number;
}

/** The textures of a scene's materials. */
export class Textures {
  bytes = 0;
  readonly #device: GPUDevice;
  readonly #targets: Targets;
  readonly #linear = new SharedStore<MaterialMap['image'], Uploaded>();
  readonly #srgb = new SharedStore<MaterialMap['image'], Uploaded>();
  readonly #samplers = new Map<string, GPUSampler>();
  #serial = 0;

  constructor(device: GPUDevice, targets: Targets) {
    this.#device = device;
    this.#targets = targets;
  }

  acquire(map: MaterialMap, srgb: boolean, lease: Lease): ResidentMap {
    const store = srgb ? this.#srgb : this.#linear;
    const { image } = map;
    const { view, serial } = store.acquire(image, lease, (own) =>
      image instanceof RenderTarget
        ? { view: this.#targets.acquire(image, own).color.createView(), serial: this.#serial++ }
        : this.#upload(image, srgb, own),
    );
    const target = image instanceof RenderTarget ? image : undefined;
    const { wrapU = 'repeat', wrapV = 'repeat', magFilter = 'linear', minFilter = 'linear', uvSet = 0 } = map;
    const { mipmapFilter = 'linear' } = map;
    const descriptor: GPUSamplerDescriptor = {
      label: 'material',
      addressModeU: wrapU,
      addressModeV: wrapV,
      magFilter,
      minFilter,
      // A clamp at exactly 0 would make the sampler magnify everywhere.
      ...(mipmapFilter === 'none' ? { lodMaxClamp: 0.25 } : { mipmapFilter }),
    };
    const samplerKey = JSON.stringify(descriptor);
    const sampler = this.#samplers.get(samplerKey) ?? this.#device.createSampler(descriptor);
    this.#samplers.set(samplerKey, sampler);
    const uvTransform = uvTransformOf(map);
    return { view, sampler, target, uvSet, uvTransform, key: [serial, samplerKey, uvSet, uvTransform].join() };
  }

  collect(): void {
    this.#linear.collect();
    this.#srgb.collect();
  }

  #upload(image: Pixels, srgb: boolean, lease: Lease): Uploaded {
    const largest = this.#device.limits.maxTextureDimension2D;
    const levels = mipChain(image, srgb).filter(({ width, height }) => Math.max(width, height) <= largest);
    const texture = this.#device.createTexture({
      label: 'material',
      size: [levels[0].width, levels[0].height],
      format: srgb ? 'rgba8unorm-srgb' : 'rgba8unorm',
      mipLevelCount: levels.length,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    levels.forEach(({ width, height, data }, mipLevel) => {
      const layout = { offset: data.byteOffset, bytesPerRow: width * 4 };
      this.#device.queue.writeTexture({ texture, mipLevel }, data.buffer, layout, [width, height]);
    });
    const bytes = levels.reduce((sum, { data }) => sum + data.length, 0);
    this.bytes += bytes;
    lease.onRelease(() => {
      texture.destroy();
      this.bytes -= bytes;
    });
    return { view: texture.createView(), serial: this.#serial++ };
  }
}

/** Three columns, as KHR_texture_transform defines them. */
export function uvTransformOf({ offset = [0, 0], rotation = 0, scale = [1, 1] }: MaterialMap): number[] {
  const [cosine, sine] = [Math.cos(rotation), Math.sin(rotation)];
  return [cosine * scale[0], -sine * scale[0], sine * scale[1], cosine * scale[1], ...offset];
}

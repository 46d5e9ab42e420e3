import type { BufferHandle, PassContext, TextureHandle } from '@ashlar/graph';
import type { Kernel } from './kernel.ts';

/** What the graph need not order, such as parameters, is bound directly. */
export type Bound = BufferHandle | TextureHandle | GPUBuffer | GPUSampler;

const views = new WeakMap<GPUTexture, GPUTextureView>();

export function isHandle(bound: Bound): bound is BufferHandle | TextureHandle {
  return 'version' in bound;
}

/** The first level of the first layer, without any stencil: a caller's texture may have more. */
export function flatView(texture: GPUTexture): GPUTextureView {
  const aspect = texture.format.startsWith('depth') ? 'depth-only' : 'all';
  const view =
    views.get(texture) ??
    texture.createView({ label: texture.label, dimension: '2d', mipLevelCount: 1, arrayLayerCount: 1, aspect });
  views.set(texture, view);
  return view;
}

/** Gives a kernel's bind group in each frame. It is made again only when an object in it has been replaced. */
export function bindGroupOf(
  device: GPUDevice,
  kernel: Kernel,
  resources: readonly Bound[],
): (context: PassContext) => GPUBindGroup {
  let made: { objects: object[]; group: GPUBindGroup } | undefined;
  return (context) => {
    const objects = resources.map((bound) => {
      if (!isHandle(bound)) return bound;
      return bound.kind === 'buffer' ? context.buffer(bound) : flatView(context.texture(bound));
    });
    if (made?.objects.every((object, index) => object === objects[index])) return made.group;
    const entries = kernel.bindings.map(({ entry }, binding) => ({
      binding,
      resource: entry.buffer ? bufferBinding(device, objects[binding] as GPUBuffer, entry) : objects[binding],
    }));
    made = { objects, group: device.createBindGroup({ label: 'post', layout: kernel.layout, entries }) };
    return made.group;
  };
}

/** A shared transient may be far larger than was asked for, and than can be bound. */
function bufferBinding({ limits }: GPUDevice, buffer: GPUBuffer, entry: GPUBindGroupLayoutEntry): GPUBufferBinding {
  const limit =
    entry.buffer?.type === 'uniform' ? limits.maxUniformBufferBindingSize : limits.maxStorageBufferBindingSize;
  return { buffer, size: Math.min(buffer.size, limit - (limit % 4)) };
}

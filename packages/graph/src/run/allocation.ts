import type { GpuObject } from '../declare/declaration.ts';
import { USAGE } from '../declare/usage.ts';
import { type Shape, sameShape } from '../structure.ts';

/** A GPU object that the graph owns. */
export interface Allocation {
  readonly shape: Shape;
  readonly object: GpuObject;
}

export function allocate(device: GPUDevice, label: string, shape: Shape, usage: number): Allocation {
  if (shape.kind === 'buffer') return { shape, object: device.createBuffer({ label, size: shape.size, usage }) };
  const { size, format, mipLevelCount, sampleCount } = shape;
  // WebGPU demands this flag of every multisampled texture.
  if (sampleCount > 1) usage |= USAGE.texture.RENDER_ATTACHMENT;
  return { shape, object: device.createTexture({ label, size, format, mipLevelCount, sampleCount, usage }) };
}

export function satisfies(allocation: Allocation, shape: Shape, usage: number): boolean {
  return sameShape(allocation.shape, shape) && (usage & ~allocation.object.usage) === 0;
}

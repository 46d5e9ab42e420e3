import { AshlarError } from './errors.ts';

export interface DeviceOptions {
  /** Where adapters come from. Default `navigator.gpu`; in Node, pass the one from `@ashlar/headless`. */
  readonly gpu?: GPU;
  /**
   * `'adapter'`, the default, takes the largest buffers and textures that the adapter offers, and its timestamp
   * queries. `'default'` asks for nothing beyond what every WebGPU device has.
   */
  readonly limits?: 'adapter' | 'default';
}

/** Only sizes are raised. Binding counts stay at their defaults, so that a shader that needs more fails everywhere. */
const SIZE_LIMITS = ['maxBufferSize', 'maxStorageBufferBindingSize', 'maxTextureDimension2D'] as const;

/**
 * Asks for a device, or fails with the code `no-webgpu`.
 *
 * @example
 * const device = await requestDevice();
 */
export async function requestDevice(options: DeviceOptions = {}): Promise<GPUDevice> {
  const { limits = 'adapter' } = options;
  if (limits !== 'adapter' && limits !== 'default') {
    throw new AshlarError('bad-option', `limits is ${JSON.stringify(limits)}. Use 'adapter' or 'default'.`);
  }
  const gpu = options.gpu ?? globalThis.navigator?.gpu;
  if (!gpu) {
    throw new AshlarError(
      'no-webgpu',
      'WebGPU is not available. In a browser it needs https or localhost; in Node, pass `gpu` from @ashlar/headless.',
    );
  }
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new AshlarError('no-webgpu', 'WebGPU found no adapter. The GPU or its driver may be blocked.');
  if (limits === 'default') return adapter.requestDevice({ label: 'ashlar' });
  return adapter.requestDevice({
    label: 'ashlar',
    requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    requiredLimits: Object.fromEntries(SIZE_LIMITS.map((name) => [name, adapter.limits[name]])),
  });
}

/** Refuses what is not a device, such as the promise of one. */
export function checkDevice(owner: string, device: GPUDevice): void {
  if (!device?.queue) throw new AshlarError('bad-argument', `A ${owner} needs a GPUDevice, not ${device}.`);
}

import { isMainThread } from 'node:worker_threads';
import { AshlarError, type DeviceOptions, requestDevice } from '@ashlar/core';
import { keepFreedMemory } from './keep-freed-memory.ts';
import { waitPolitely } from './polite-waiting.ts';
import { loadSwiftShader } from './swiftshader.ts';
import { hasUsableGpu } from './system-gpu.ts';
import { SYSTEM_DRIVERS, softwareDriver, withVariables } from './vulkan-variables.ts';

/** Those of `requestDevice`, but for `gpu`. */
export type HeadlessDeviceOptions = Pick<DeviceOptions, 'limits'>;

/** Held for the life of the process: collecting Dawn's instance under a live device crashes Node. */
let instance: Promise<GPU> | undefined;

/**
 * What a browser calls `navigator.gpu`, on a real GPU where there is one and otherwise on SwiftShader. Every call gives
 * the same object. It also defines WebGPU's globals, such as `GPUBufferUsage`. Fails with the code `no-webgpu`.
 *
 * @example
 * const renderer = await createRenderer({ gpu: await createGpu(), width: 640, height: 480 });
 */
export function createGpu(): Promise<GPU> {
  instance ??= startDawn().catch((error: unknown) => {
    instance = undefined;
    throw error;
  });
  return instance;
}

/**
 * A new device on the adapter that {@link createGpu} found.
 *
 * @example
 * const device = await createDevice({ limits: 'default' });
 * const buffer = device.createBuffer({ size: 16, usage: GPUBufferUsage.STORAGE });
 */
export async function createDevice(options: HeadlessDeviceOptions = {}): Promise<GPUDevice> {
  return requestDevice({ gpu: await createGpu(), limits: options.limits });
}

async function startDawn(): Promise<GPU> {
  const { create, globals } = await import('webgpu').catch((cause: Error) => {
    const problem = `WebGPU's native module does not load on this ${process.platform}-${process.arch} system`;
    throw new AshlarError('no-webgpu', `${problem} (on Linux it needs glibc 2.34): ${cause.message}`, { cause });
  });
  Object.assign(globalThis, globals);
  const variables = (await hasUsableGpu()) ? SYSTEM_DRIVERS : softwareDriver(await loadSwiftShader());
  const gpu = create([]);
  // Dawn looks for drivers during the first request and keeps them.
  const adapter = await withVariables(variables, () => gpu.requestAdapter());
  if (!adapter) {
    const remedy = isMainThread
      ? "Install the GPU's driver."
      : 'A Worker can choose a driver only if it was started with { env: SHARE_ENV }.';
    throw new AshlarError('no-webgpu', `WebGPU found no adapter. ${remedy}`);
  }
  if (adapter.info.isFallbackAdapter) {
    waitPolitely();
    keepFreedMemory();
  }
  return gpu;
}

import { type Declaration, textOf } from '@ashlar/core/internal';

/** How a kernel is fitted to the textures at hand. */
export interface Specialization {
  readonly decodeSrgb?: boolean;
  readonly encodeSrgb?: boolean;
  readonly multisampledDepth?: boolean;
  /** The format of its attachment, if it is a render pipeline. */
  readonly drawnTo?: GPUTextureFormat;
}

export interface Kernel {
  readonly pipeline: GPUComputePipeline | GPURenderPipeline;
  readonly layout: GPUBindGroupLayout;
  readonly bindings: readonly { readonly name: string; readonly entry: GPUBindGroupLayoutEntry }[];
}

/** Someone who edits a shader live makes new kernels without end. */
const MAX_CACHED = 256;
const RESOURCE =
  /^var\s*(?:<(uniform|storage)(, *read_write)?>|\w+ *: *(?:texture_storage_2d<(\w+)|(texture|sampler)))/;

// Pipelines hold no memory that needs freeing, so the chains of a device can share the work of compiling.
const caches = new WeakMap<GPUDevice, Map<string, Kernel>>();

/** Numbers the bindings of a module and compiles it, once for a device. */
export function kernelFor(device: GPUDevice, declarations: readonly Declaration[], fit: Specialization): Kernel {
  const visibility = fit.drawnTo ? GPUShaderStage.FRAGMENT : GPUShaderStage.COMPUTE;
  const bindings: Kernel['bindings'][number][] = [];
  const constants: Record<string, number> = {};
  const lines = declarations.map((declaration) => {
    const { name = '' } = declaration;
    const text = textOf(declaration);
    if (name === 'POST_DECODE_SRGB') constants[name] = Number(fit.decodeSrgb ?? false);
    if (name === 'POST_ENCODE_SRGB') constants[name] = Number(fit.encodeSrgb ?? false);
    const resource = RESOURCE.exec(text);
    if (!resource) return text;
    const multisampled = name === 'postDepth' && Boolean(fit.multisampledDepth);
    const binding = bindings.length;
    bindings.push({ name, entry: { binding, visibility, ...layoutOf(name, resource, multisampled) } });
    const fitted = multisampled ? text.replace('texture_2d', 'texture_multisampled_2d') : text;
    return `@group(0) @binding(${binding}) ${fitted}`;
  });

  const code = lines.join('\n');
  const key = JSON.stringify([code, constants, fit.drawnTo]);
  const cache = caches.get(device) ?? new Map<string, Kernel>();
  const kernel = cache.get(key) ?? compile(device, code, bindings, constants, fit.drawnTo);
  // The most recently used come last.
  cache.delete(key);
  caches.set(device, cache.set(key, kernel));
  if (cache.size > MAX_CACHED) cache.delete([...cache.keys()][0]);
  return kernel;
}

function layoutOf(name: string, resource: RegExpExecArray, multisampled: boolean): Partial<GPUBindGroupLayoutEntry> {
  const [, space, writable, storageFormat, handleType] = resource;
  if (space === 'uniform') return { buffer: { type: 'uniform' } };
  if (space) return { buffer: { type: writable ? 'storage' : 'read-only-storage' } };
  if (storageFormat) return { storageTexture: { format: storageFormat as GPUTextureFormat } };
  if (handleType === 'sampler') return { sampler: {} };
  // The caller's textures are only ever loaded from, so that they may be of depth or 32-bit formats.
  const isCallers = name === 'postSource' || name === 'postDepth';
  return { texture: { sampleType: isCallers ? 'unfilterable-float' : 'float', multisampled } };
}

function compile(
  device: GPUDevice,
  code: string,
  bindings: Kernel['bindings'],
  constants: Record<string, number>,
  format: GPUTextureFormat | undefined,
): Kernel {
  const label = 'post';
  const module = device.createShaderModule({ label, code });
  const layout = device.createBindGroupLayout({ label, entries: bindings.map(({ entry }) => entry) });
  const shared = { label, layout: device.createPipelineLayout({ label, bindGroupLayouts: [layout] }) };
  const pipeline = format
    ? device.createRenderPipeline({
        ...shared,
        vertex: { module, constants },
        fragment: { module, constants, targets: [{ format }] },
      })
    : device.createComputePipeline({ ...shared, compute: { module, constants } });
  return { pipeline, layout, bindings };
}

import { type Declaration, textOf } from '@ashlar/core/internal';
import { Kernel, KernelCache } from '@ashlar/graph/internal';

/** How a kernel is fitted to the textures at hand. */
export interface Specialization {
  readonly decodeSrgb?: boolean;
  readonly encodeSrgb?: boolean;
  readonly multisampledDepth?: boolean;
  /** The format of its attachment, if it is a render pipeline. */
  readonly drawnTo?: GPUTextureFormat;
}

interface Binding {
  readonly name: string;
  readonly entry: GPUBindGroupLayoutEntry;
}

const RESOURCE =
  /^var\s*(?:<(uniform|storage)(, *read_write)?>|\w+ *: *(?:texture_storage_2d<(\w+)|(texture|sampler)))/;

const kernels = new KernelCache(256);

/** Numbers the bindings of a module and compiles it, once for a device: as a render pipeline if `fit` has `drawnTo`. */
export function kernelFor<Pipeline extends GPUPipelineBase>(
  device: GPUDevice,
  declarations: readonly Declaration[],
  fit: Specialization,
): Kernel<string, Pipeline> {
  const visibility = fit.drawnTo ? GPUShaderStage.FRAGMENT : GPUShaderStage.COMPUTE;
  const bindings: Binding[] = [];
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
  const variant = [code, constants, fit.drawnTo];
  const kernel = kernels.get(device, variant, () => compile(device, code, bindings, constants, fit.drawnTo));
  return kernel as Kernel<string, Pipeline>;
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
  bindings: readonly Binding[],
  constants: Record<string, number>,
  format: GPUTextureFormat | undefined,
): Kernel<string, GPUPipelineBase> {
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
  const slots = bindings.map(({ name, entry }) => [name, entry.buffer?.type] as const);
  return new Kernel(device, pipeline, slots);
}

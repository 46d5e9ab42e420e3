import { Kernel, type Slots } from './kernel.ts';
import { LazyKernel } from './lazy-kernel.ts';

/** A module with one entry point for each stage, which uses every one of its bindings. */
export interface KernelSource<Name extends string> {
  /** No two sources share one. */
  readonly label: string;
  /** Read only when it is compiled. */
  readonly code: string;
  readonly bindings: Slots<Name>;
  /** The names of its pipeline-overridable constants. */
  readonly overrides: readonly string[];
}

/** Values of pipeline-overridable constants. Those that a shader lacks are ignored, and make no new pipeline. */
export type Overrides = Readonly<Record<string, number | boolean>>;

export interface RenderState extends Pick<GPURenderPipelineDescriptor, 'primitive' | 'depthStencil'> {
  readonly targets: GPUColorTargetState[];
}

/**
 * Keeps what was compiled for each device. Pipelines hold no memory that needs freeing, so all users of a device can
 * share them. Someone who edits a shader live makes new ones without end, so only the latest used are kept.
 */
export class KernelCache {
  readonly #capacity: number;
  /** The least recently used comes first. */
  readonly #byDevice = new WeakMap<GPUDevice, Map<string, object>>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** `variant` must tell apart, as JSON, all that `compile` can make. */
  get<Made extends object>(device: GPUDevice, variant: readonly unknown[], compile: () => Made): Made {
    const kept = this.#byDevice.get(device) ?? new Map<string, object>();
    const key = JSON.stringify(variant);
    const made = (kept.get(key) as Made | undefined) ?? compile();
    kept.delete(key);
    this.#byDevice.set(device, kept.set(key, made));
    const [oldest] = kept.keys();
    if (kept.size > this.#capacity) kept.delete(oldest);
    return made;
  }

  compute<Name extends string>(
    device: GPUDevice,
    source: KernelSource<Name>,
    overrides: Overrides = {},
  ): LazyKernel<Name> {
    const { label, bindings } = source;
    const constants = constantsOf(source, overrides);
    const describe = (): GPUComputePipelineDescriptor => ({
      label,
      layout: 'auto',
      compute: { module: this.#moduleOf(device, source), constants },
    });
    return this.get(device, [label, constants], () => new LazyKernel(device, bindings, describe));
  }

  render<Name extends string>(
    device: GPUDevice,
    source: KernelSource<Name>,
    overrides: Overrides,
    { targets, ...state }: RenderState,
  ): Kernel<Name, GPURenderPipeline> {
    const { label, bindings } = source;
    const constants = constantsOf(source, overrides);
    return this.get(device, [label, constants, targets, state], () => {
      const vertex = { module: this.#moduleOf(device, source), constants };
      const descriptor = { label, layout: 'auto' as const, vertex, fragment: { ...vertex, targets }, ...state };
      return new Kernel(device, device.createRenderPipeline(descriptor), bindings);
    });
  }

  #moduleOf(device: GPUDevice, source: KernelSource<string>): GPUShaderModule {
    const { label } = source;
    return this.get(device, [label], () => device.createShaderModule({ label, code: source.code }));
  }
}

function constantsOf(source: KernelSource<string>, overrides: Overrides): Record<string, number> {
  return Object.fromEntries(source.overrides.map((name) => [name, Number(overrides[name])]));
}

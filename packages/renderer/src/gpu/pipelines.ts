import type { BindingKind, Shader } from '@ashlar/wgsl';

export type Overrides = Readonly<Record<string, number | boolean>>;

type RenderState = Omit<GPURenderPipelineDescriptor, 'layout' | 'vertex' | 'fragment'> & {
  readonly targets: GPUColorTargetState[];
};

const LAYOUT_ENTRIES: Record<BindingKind, Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>> = {
  uniform: { buffer: { type: 'uniform' } },
  'read-only-storage': { buffer: { type: 'read-only-storage' } },
  storage: { buffer: { type: 'storage' } },
  texture: { texture: {} },
  'word-texture': { texture: { sampleType: 'uint', viewDimension: '2d-array' } },
  'storage-texture': { storageTexture: { format: 'rgba8unorm' } },
  sampler: { sampler: {} },
};

interface Compiled {
  readonly module: GPUShaderModule;
  readonly bindings: GPUBindGroupLayout;
  readonly layout: GPUPipelineLayout;
}

// These hold no memory that needs freeing, so renderers on one device can share the work of compiling.
const caches = new WeakMap<GPUDevice, Pipelines>();

/** Compiles each shader, and each specialization of it, once for a device. */
export class Pipelines {
  readonly #device: GPUDevice;
  readonly #shaders = new WeakMap<Shader, Compiled & { pipelines: Map<string, GPUPipelineBase> }>();
  #ahead: Map<string, () => Promise<unknown>> | undefined;

  private constructor(device: GPUDevice) {
    this.#device = device;
  }

  static of(device: GPUDevice): Pipelines {
    const pipelines = caches.get(device) ?? new Pipelines(device);
    caches.set(device, pipelines);
    return pipelines;
  }

  bindGroupLayout(shader: Shader): GPUBindGroupLayout {
    return this.#compile(shader).bindings;
  }

  compute(shader: Shader, overrides: Overrides): GPUComputePipeline {
    const constants = constantsFor(shader, overrides);
    return this.#specialize(shader, constants, ({ module, layout }) =>
      this.#device.createComputePipeline({ label: shader.label, layout, compute: { module, constants } }),
    );
  }

  /** Returns what gives the pipeline, which is compiled when first asked for unless `ahead` has seen to it. */
  computeLater(shader: Shader, overrides: Overrides): () => GPUComputePipeline {
    if (this.#ahead) {
      const { module, layout, pipelines } = this.#compile(shader);
      const constants = constantsFor(shader, overrides);
      const key = JSON.stringify(constants);
      const start = (): Promise<unknown> =>
        this.#device
          .createComputePipelineAsync({ label: shader.label, layout, compute: { module, constants } })
          .then((pipeline) => pipelines.has(key) || pipelines.set(key, pipeline));
      if (!pipelines.has(key)) this.#ahead.set(shader.code + key, start);
    }
    let pipeline: GPUComputePipeline | undefined;
    return () => (pipeline ??= this.compute(shader, overrides));
  }

  /** Compiles all that `declare` names, side by side and off this thread. A failure shows when a frame is drawn. */
  ahead(declare: () => void): Promise<unknown> {
    const wanted = new Map<string, () => Promise<unknown>>();
    this.#ahead = wanted;
    try {
      declare();
    } finally {
      this.#ahead = undefined;
    }
    return Promise.allSettled([...wanted.values()].map((start) => start()));
  }

  render(shader: Shader, overrides: Overrides, { targets, ...state }: RenderState): GPURenderPipeline {
    const constants = constantsFor(shader, overrides);
    return this.#specialize(shader, [constants, targets, state], ({ module, layout }) =>
      this.#device.createRenderPipeline({
        label: shader.label,
        layout,
        vertex: { module, constants },
        fragment: { module, constants, targets },
        ...state,
      }),
    );
  }

  #specialize<Pipeline extends GPUPipelineBase>(
    shader: Shader,
    variant: object,
    create: (compiled: Compiled) => Pipeline,
  ): Pipeline {
    const compiled = this.#compile(shader);
    const key = JSON.stringify(variant);
    const pipeline = (compiled.pipelines.get(key) as Pipeline | undefined) ?? create(compiled);
    compiled.pipelines.set(key, pipeline);
    return pipeline;
  }

  #compile(shader: Shader): Compiled & { pipelines: Map<string, GPUPipelineBase> } {
    const known = this.#shaders.get(shader);
    if (known) return known;
    const { label, code } = shader;
    const { COMPUTE, VERTEX, FRAGMENT } = GPUShaderStage;
    const entries = shader.bindings.map(([, kind], binding) => ({
      binding,
      visibility: code.includes('@vertex') ? FRAGMENT | (kind === 'storage' ? 0 : VERTEX) : COMPUTE,
      ...LAYOUT_ENTRIES[kind],
      ...(kind === 'storage-texture' &&
        code.includes('<rgba16float') && { storageTexture: { format: 'rgba16float' as const } }),
    }));
    const bindings = this.#device.createBindGroupLayout({ label, entries });
    const compiled = {
      module: this.#device.createShaderModule({ label, code }),
      bindings,
      layout: this.#device.createPipelineLayout({ label, bindGroupLayouts: [bindings] }),
      pipelines: new Map(),
    };
    this.#shaders.set(shader, compiled);
    return compiled;
  }
}

/** Only those that the shader has, so that variants which ignore a constant share a pipeline. */
function constantsFor(shader: Shader, overrides: Overrides): Record<string, number> {
  return Object.fromEntries(shader.overrides.map((name) => [name, Number(overrides[name])]));
}

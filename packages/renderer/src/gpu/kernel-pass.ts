import type {
  BufferHandle,
  BufferUse,
  PassBuilder,
  PassContext,
  RenderGraph,
  TextureHandle,
  TextureUse,
} from '@ashlar/graph';
import type { Bindable, LazyKernel, Overrides, RenderState } from '@ashlar/graph/internal';
import { type BindingKind, type Shader, workgroupsFor } from '@ashlar/wgsl';
import type { KeptResources } from './kept-resources.ts';
import { kernels } from './kernels.ts';

/** A resource of the graph, which always stands for its latest version. */
export class Tracked<Handle extends BufferHandle | TextureHandle> {
  handle: Handle;
  /** What was asked for: a shared transient may be larger. */
  readonly bytes: number;

  constructor(handle: Handle, bytes = 0) {
    this.handle = handle;
    this.bytes = bytes;
  }
}
export type TrackedBuffer = Tracked<BufferHandle>;
export type TrackedTexture = Tracked<TextureHandle>;

/** What the graph need not order, such as a constant or a material's texture, is bound directly. */
export type Bindings<Name extends string> = Readonly<
  Record<Name, TrackedBuffer | TrackedTexture | GPUBuffer | GPUTextureView | GPUSampler>
>;

/** A number of threads, a way to ask for it in each frame, or where the GPU has written the workgroups. */
export type Threads = number | (() => number) | { readonly indirect: TrackedBuffer; readonly offset: number };

export interface PassHost {
  readonly device: GPUDevice;
  readonly graph: RenderGraph;
  readonly kept: KeptResources;
  /** Starts the names of its passes and resources. */
  readonly prefix: string;
  /** Asked in each execution of the graph. While false, its passes are skipped. */
  readonly isActive: () => boolean;
  /** For all its kernels. */
  readonly overrides: Overrides;
  /** Gathers the kernels that the passes run, so that they can be compiled ahead. */
  readonly wanted: Set<LazyKernel>;
}

const USES: Record<BindingKind, BufferUse | TextureUse> = {
  uniform: 'uniform',
  'read-only-storage': 'storage',
  storage: 'storage',
  texture: 'sampled',
  'storage-texture': 'storage',
  sampler: 'sampled',
};

/** Adds a pass made of steps. What it reads and writes is derived from its shaders' bindings. */
export function addKernelPass<Result>(host: PassHost, name: string, setUp: (pass: KernelPass) => Result): Result {
  const declare = (builder: PassBuilder): Result => {
    const pass = new KernelPass(host, builder);
    const result = setUp(pass);
    pass.declare();
    return result;
  };
  return host.graph.when(host.isActive, () => host.graph.addPass(host.prefix + name, declare));
}

export class KernelPass {
  readonly host: PassHost;
  readonly #builder: PassBuilder;
  readonly #accesses = new Map<TrackedBuffer | TrackedTexture, { reads: Set<string>; writes: Set<string> }>();
  readonly #steps: ((context: PassContext) => void)[] = [];

  constructor(host: PassHost, builder: PassBuilder) {
    this.host = host;
    this.#builder = builder;
  }

  buffer(name: string, bytes: number): TrackedBuffer {
    return new Tracked(this.#builder.createBuffer(name, { size: bytes }), bytes);
  }

  texture(name: string, size: [number, number], format: GPUTextureFormat): TrackedTexture {
    return new Tracked(this.#builder.createTexture(name, { size, format }));
  }

  /** Zeroes a buffer, or the bytes that `range` gives as an offset and a size in each frame. */
  clear(buffer: TrackedBuffer, range?: () => [number, number]): TrackedBuffer {
    this.use(buffer, 'writes', 'copy');
    this.step((context) =>
      context.encoder.clearBuffer(context.buffer(buffer.handle), ...(range?.() ?? [0, buffer.bytes])),
    );
    return buffer;
  }

  run<Name extends string>(
    shader: Shader<Name>,
    bindings: Bindings<NoInfer<Name>>,
    threads: Threads,
    overrides: Overrides = {},
  ): void {
    const { host } = this;
    const kernel = kernels.compute<string>(host.device, shader, { ...host.overrides, ...overrides });
    const resolveAll = this.#useAll(shader, bindings);
    host.wanted.add(kernel);
    if (typeof threads === 'object') this.use(threads.indirect, 'reads', 'indirect');
    this.step((context) => {
      const compute = context.compute();
      kernel.get().bind(compute, resolveAll(context));
      if (typeof threads === 'object') {
        compute.dispatchWorkgroupsIndirect(context.buffer(threads.indirect.handle), threads.offset);
      } else compute.dispatchWorkgroups(...workgroupsFor(typeof threads === 'number' ? threads : threads()));
    });
  }

  /** Returns what begins a render pass in a step, with the shader's pipeline and bindings set. */
  renderWith<Name extends string>(
    shader: Shader<Name>,
    bindings: Bindings<NoInfer<Name>>,
    state: RenderState,
    overrides: Overrides = {},
  ): (context: PassContext, descriptor: GPURenderPassDescriptor) => GPURenderPassEncoder {
    const { host } = this;
    const kernel = kernels.render<string>(host.device, shader, { ...host.overrides, ...overrides }, state);
    const resolveAll = this.#useAll(shader, bindings);
    return (context, descriptor) => {
      const render = context.render(descriptor);
      kernel.bind(render, resolveAll(context));
      return render;
    };
  }

  use(resource: TrackedBuffer | TrackedTexture, access: 'reads' | 'writes', use: BufferUse | TextureUse): void {
    const accesses = this.#accesses.get(resource) ?? { reads: new Set(), writes: new Set() };
    this.#accesses.set(resource, accesses);
    accesses[access].add(use);
  }

  step(record: (context: PassContext) => void): void {
    this.#steps.push(record);
  }

  declare(): void {
    for (const [resource, { reads, writes }] of this.#accesses) {
      // The graph checks each use against the resource's kind, which the types cannot follow here.
      const buffer = resource as TrackedBuffer;
      if (writes.size === 0) this.#builder.read(buffer.handle, ...(reads as Set<BufferUse>));
      else buffer.handle = this.#builder.write(buffer.handle, ...([...writes, ...reads] as BufferUse[]));
    }
    this.#builder.record((context) => {
      for (const step of this.#steps) step(context);
    });
  }

  /** Declares a shader's resources, and returns what gives their objects in a frame. */
  #useAll(shader: Shader, bindings: Bindings<string>): (context: PassContext) => Record<string, Bindable> {
    const objects: Record<string, Bindable> = {};
    const tracked: [string, TrackedBuffer | TrackedTexture][] = [];
    for (const [name, kind] of shader.bindings) {
      const resource = bindings[name];
      if (resource instanceof Tracked) {
        this.use(resource, kind.startsWith('storage') ? 'writes' : 'reads', USES[kind]);
        tracked.push([name, resource]);
      } else objects[name] = resource;
    }
    return (context) => {
      for (const [name, resource] of tracked) objects[name] = resolve(context, resource);
      return objects;
    };
  }
}

function resolve(context: PassContext, { handle }: TrackedBuffer | TrackedTexture): GPUBuffer | GPUTextureView {
  return handle.kind === 'buffer' ? context.buffer(handle) : context.view(handle);
}

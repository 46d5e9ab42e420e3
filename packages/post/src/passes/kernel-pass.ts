import { AshlarError } from '@ashlar/core';
import type { Declaration } from '@ashlar/core/internal';
import type { BufferHandle, PassBuilder, PassContext, TextureHandle } from '@ashlar/graph';
import type { Bindable, Kernel } from '@ashlar/graph/internal';
import { POST_TILE, type Shader } from '@ashlar/wgsl';
import { declarationsOfShader } from '../fusion/fuse.ts';
import { kernelFor, type Specialization } from './kernel.ts';
import { type Size, WORKING_FORMAT } from './picture.ts';

/** What the graph need not order, such as parameters, is bound directly. */
export type Bound = BufferHandle | TextureHandle | GPUBuffer | GPUSampler;
export type Bindings = Readonly<Record<string, Bound | undefined>>;

/** What all the kernels of a pass have in common. */
export interface PassScope {
  readonly device: GPUDevice;
  readonly fit: Specialization;
  /** The resource for a binding that a step does not give. */
  shared(name: string): Bound | undefined;
}

/** A pass of the graph, made of dispatches. What it reads is derived from its kernels' bindings. */
export class KernelPass {
  readonly #scope: PassScope;
  readonly #builder: PassBuilder;
  readonly #declared = new Set<Bound>();
  readonly #steps: ((context: PassContext) => void)[] = [];

  /** Nothing is recorded in a frame in which `isWanted` says no. */
  constructor(scope: PassScope, builder: PassBuilder, isWanted: () => boolean = () => true) {
    this.#scope = scope;
    this.#builder = builder;
    builder.record((context) => {
      if (isWanted()) for (const step of this.#steps) step(context);
    });
  }

  /** A transient that this pass writes, and may read. */
  buffer(name: string, size: number): BufferHandle {
    const limit = this.#scope.device.limits.maxStorageBufferBindingSize;
    if (size > limit) {
      const problem = `Its buffer "${name}" needs ${size} bytes, and this device can bind ${limit}.`;
      throw new AshlarError('resource-too-large', `${problem} Use a smaller picture, or a device with a higher limit.`);
    }
    return this.#own(this.#builder.write(this.#builder.createBuffer(name, { size }), 'storage'));
  }

  /** The same for a texture. */
  texture(name: string, size: Size, format: GPUTextureFormat = WORKING_FORMAT): TextureHandle {
    return this.#own(this.#builder.write(this.#builder.createTexture(name, { size, format }), 'storage', 'sampled'));
  }

  /** Returns the next version of a texture that this pass fills. */
  output(texture: TextureHandle, use: 'storage' | 'attachment'): TextureHandle {
    return this.#own(this.#builder.write(texture, use));
  }

  /** Dispatches a thread for each cell of `size`. */
  run(shader: Shader | Declaration[], size: Size, bindings: Bindings, fit: Specialization = {}): void {
    const declarations = 'code' in shader ? declarationsOfShader(shader) : shader;
    const [kernel, resolve] = this.#bind<GPUComputePipeline>(declarations, bindings, fit);
    const workgroups = [Math.ceil(size[0] / POST_TILE), Math.ceil(size[1] / POST_TILE)] as const;
    this.#steps.push((context) => kernel.dispatch(context, resolve(context), workgroups));
  }

  /** Covers an attachment with one triangle. */
  draw(shader: Declaration[], attachment: TextureHandle, bindings: Bindings, fit: Specialization): void {
    const [kernel, resolve] = this.#bind<GPURenderPipeline>(shader, bindings, fit);
    this.#steps.push((context) => {
      kernel.draw(context, resolve(context), { texture: context.texture(attachment), loadOp: 'clear' }, 3);
    });
  }

  /** Declares what a kernel reads. Also returns what finds its GPU objects in each frame. */
  #bind<Pipeline extends GPUPipelineBase>(
    shader: Declaration[],
    bindings: Bindings,
    fit: Specialization,
  ): [Kernel<string, Pipeline>, (context: PassContext) => Record<string, Bindable>] {
    const kernel = kernelFor<Pipeline>(this.#scope.device, shader, { ...this.#scope.fit, ...fit });
    const resources = kernel.slots.map(([name, kind]) => {
      const bound = bindings[name] ?? this.#scope.shared(name);
      if (!bound) throw new Error(`Nothing is bound to "${name}".`);
      return [name, this.#read(bound, kind === 'uniform' ? 'uniform' : 'storage')] as const;
    });
    return [
      kernel,
      (context) => Object.fromEntries(resources.map(([name, bound]) => [name, objectOf(bound, context)])),
    ];
  }

  #read(bound: Bound, bufferUse: 'uniform' | 'storage'): Bound {
    if (!isHandle(bound) || this.#declared.has(bound)) return bound;
    if (bound.kind === 'texture') return this.#own(this.#builder.read(bound, 'sampled'));
    return this.#own(this.#builder.read(bound, bufferUse));
  }

  #own<Handle extends Bound>(handle: Handle): Handle {
    this.#declared.add(handle);
    return handle;
  }
}

function isHandle(bound: Bound): bound is BufferHandle | TextureHandle {
  return 'version' in bound;
}

function objectOf(bound: Bound, context: PassContext): Bindable {
  if (!isHandle(bound)) return bound;
  return bound.kind === 'buffer' ? context.buffer(bound) : context.texture(bound);
}

import type { PassContext } from '../run/pass-context.ts';
import { flatView } from './flat-view.ts';

/** A texture stands for its first layer and mip level. */
export type Bindable = GPUBuffer | GPUTexture | GPUTextureView | GPUSampler;

/** In the order of their numbers in group 0. Of the kinds, only `'uniform'` makes a difference. */
export type Slots<Name extends string> = readonly (readonly [name: Name, kind: string | undefined])[];

interface EncoderOf<Pipeline> extends GPUBindingCommandsMixin {
  setPipeline(pipeline: Pipeline): void;
}

/** A tree with a level for each binding, so that a bind group goes as soon as any object in it does. */
interface Branch {
  readonly next: WeakMap<Bindable, Branch>;
  made?: { readonly offset: number; readonly group: GPUBindGroup };
}

/** A pipeline with one bind group, and the groups that were made for it. */
export class Kernel<Name extends string = string, Pipeline extends GPUPipelineBase = GPUComputePipeline> {
  readonly slots: Slots<Name>;
  readonly #device: GPUDevice;
  readonly #pipeline: Pipeline & GPUObjectBase;
  readonly #groups: Branch = { next: new WeakMap() };

  constructor(device: GPUDevice, pipeline: Pipeline & GPUObjectBase, slots: Slots<Name>) {
    this.slots = slots;
    this.#device = device;
    this.#pipeline = pipeline;
  }

  /** Sets the pipeline and its bind group. Buffers are bound from the byte `offset`. */
  bind(encoder: EncoderOf<Pipeline>, bindings: Readonly<Record<Name, Bindable>>, offset = 0): void {
    encoder.setPipeline(this.#pipeline);
    encoder.setBindGroup(0, this.#bindGroup(bindings, offset));
  }

  dispatch(
    this: Kernel<Name>,
    context: PassContext,
    bindings: Readonly<Record<Name, Bindable>>,
    [columns, rows]: readonly [number, number],
    offset = 0,
  ): void {
    const compute = context.compute();
    this.bind(compute, bindings, offset);
    compute.dispatchWorkgroups(columns, rows);
  }

  draw(
    this: Kernel<Name, GPURenderPipeline>,
    context: PassContext,
    bindings: Readonly<Record<Name, Bindable>>,
    { texture, loadOp }: { readonly texture: GPUTexture; readonly loadOp: GPULoadOp },
    vertices: number,
  ): void {
    const render = context.render({ colorAttachments: [{ view: flatView(texture), loadOp, storeOp: 'store' }] });
    this.bind(render, bindings);
    render.draw(vertices);
  }

  #bindGroup(bindings: Readonly<Record<Name, Bindable>>, offset: number): GPUBindGroup {
    let branch = this.#groups;
    for (const [name] of this.slots) {
      const next = branch.next.get(bindings[name]) ?? { next: new WeakMap() };
      branch.next.set(bindings[name], next);
      branch = next;
    }
    if (branch.made?.offset === offset) return branch.made.group;
    const entries = this.slots.map(([name, kind], binding) => ({
      binding,
      resource: resourceOf(bindings[name], offset, bindingLimit(this.#device, kind)),
    }));
    const [label, layout] = [this.#pipeline.label, this.#pipeline.getBindGroupLayout(0)];
    branch.made = { offset, group: this.#device.createBindGroup({ label, layout, entries }) };
    return branch.made.group;
  }
}

function bindingLimit({ limits }: GPUDevice, kind: string | undefined): number {
  const limit = kind === 'uniform' ? limits.maxUniformBufferBindingSize : limits.maxStorageBufferBindingSize;
  return limit - (limit % 4);
}

/** A shared transient may be far larger than was asked for, and than can be bound. */
function resourceOf(object: Bindable, offset: number, limit: number): GPUBindingResource {
  if ('createView' in object) return flatView(object);
  return 'size' in object ? { buffer: object, offset, size: Math.min(object.size - offset, limit) } : object;
}

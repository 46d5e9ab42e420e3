import type { PassContext } from '@ashlar/graph';
import { MAX_WORKGROUPS, type Shader, WORKGROUP_SIZE } from '@ashlar/wgsl';

/** A texture stands for its first layer and mip level. */
export type Bindings<Name extends string> = Readonly<Record<Name, GPUBuffer | GPUTexture>>;

export type Overrides = Readonly<Record<string, boolean>>;

const views = new WeakMap<GPUTexture, GPUTextureView>();

export function viewOf(texture: GPUTexture): GPUTextureView {
  const view = views.get(texture) ?? texture.createView({ label: texture.label, dimension: '2d', mipLevelCount: 1 });
  views.set(texture, view);
  return view;
}

interface Bound {
  readonly objects: readonly object[];
  readonly offset: number;
  readonly group: GPUBindGroup;
}

/** A pipeline, and the bind groups that were made for it. */
export class Kernel<Name extends string, Pipeline extends GPUPipelineBase = GPUComputePipeline> {
  readonly pipeline: Pipeline;
  readonly #device: GPUDevice;
  readonly #shader: Shader<Name>;
  /** By a buffer and then the texture in them, so that they go when either does. */
  readonly #groups = new WeakMap<object, WeakMap<object, Bound>>();

  constructor(device: GPUDevice, shader: Shader<Name>, pipeline: Pipeline) {
    this.#device = device;
    this.#shader = shader;
    this.pipeline = pipeline;
  }

  /** Buffers are bound from the byte `offset`. */
  bindGroup(bindings: Bindings<Name>, offset = 0): GPUBindGroup {
    const objects: (GPUBuffer | GPUTexture)[] = this.#shader.bindings.map(([name]) => bindings[name]);
    const buffer = objects.find((object) => !('createView' in object)) ?? this;
    const texture = objects.find((object) => 'createView' in object) ?? this;
    const groups = this.#groups.get(buffer) ?? new WeakMap<object, Bound>();
    const known = groups.get(texture);
    if (known?.offset === offset && known.objects.every((object, index) => object === objects[index])) {
      return known.group;
    }
    const group = this.#device.createBindGroup({
      label: this.#shader.label,
      layout: this.pipeline.getBindGroupLayout(0),
      entries: objects.map((object, binding) => ({
        binding,
        resource: 'createView' in object ? viewOf(object) : { buffer: object, offset },
      })),
    });
    this.#groups.set(buffer, groups.set(texture, { objects, offset, group }));
    return group;
  }

  dispatch(this: Kernel<Name>, context: PassContext, bindings: Bindings<Name>, threads: number, offset = 0): void {
    const compute = context.compute();
    const workgroups = Math.ceil(threads / WORKGROUP_SIZE);
    const rows = Math.ceil(workgroups / MAX_WORKGROUPS);
    compute.setPipeline(this.pipeline);
    compute.setBindGroup(0, this.bindGroup(bindings, offset));
    compute.dispatchWorkgroups(Math.ceil(workgroups / rows), rows);
  }
}

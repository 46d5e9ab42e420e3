import { AshlarError } from '@ashlar/core';
import { compileUserShader, messageOf, report } from '@ashlar/core/internal';
import { Kernel } from '@ashlar/graph/internal';
import { DEFORM_CLUSTERS_CONTROLLED } from '@ashlar/wgsl';
import type { Lease } from '../gpu/lease.ts';
import { createUniform } from '../gpu/uniform.ts';
import type { GpuVertexController } from './gpu-vertex-controller.ts';

const { bindings } = DEFORM_CLUSTERS_CONTROLLED;

/** The deformation kernel's bindings, and the parameters' after them. */
const SLOTS = [...bindings, ['params', 'uniform']] as const;

export type DeformKernel = Kernel<(typeof SLOTS)[number][0]>;

/** A user's controller on one device. */
export class ControllerProgram {
  /** Undefined until it has compiled, and for good if it does not. */
  kernel: DeformKernel | undefined;
  /** Never rejects. */
  readonly compiled: Promise<void>;
  readonly params: GPUBuffer;

  constructor(device: GPUDevice, controller: GpuVertexController, lease: Lease) {
    const { shader, block } = controller;
    this.params = createUniform(device, shader.owner, block.floats.length);
    lease.onRelease(() => this.params.destroy());

    const host = `${block.declare('Params')}
      @group(0) @binding(${bindings.length}) var<uniform> ashlar_params: Params;
      fn ashlar_userHook(vertex: Vertex) -> Vertex { return deform(vertex, ashlar_params); }
      ${DEFORM_CLUSTERS_CONTROLLED.code}`;
    // With a layout of its own, code that declares another binding fails here, and not in a frame.
    const entries = SLOTS.map(([, type], binding) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type: type as GPUBufferBindingType },
    }));
    const bindGroupLayouts = [device.createBindGroupLayout({ label: shader.owner, entries })];
    const layout = device.createPipelineLayout({ label: shader.owner, bindGroupLayouts });
    let released = false;
    lease.onRelease(() => {
      released = true;
    });
    this.compiled = compileUserShader(device, shader, host)
      .then(async (module) => {
        const compute = { module, entryPoint: 'ashlar_main' };
        const pipeline = await device.createComputePipelineAsync({ label: shader.owner, layout, compute });
        this.kernel = new Kernel(device, pipeline, SLOTS);
      })
      .catch((cause) => {
        if (released) return;
        const other = new AshlarError('bad-shader', `${shader.owner} cannot run: ${messageOf(cause)}`, { cause });
        report(controller.failed, cause instanceof AshlarError ? cause : other);
      });
  }
}

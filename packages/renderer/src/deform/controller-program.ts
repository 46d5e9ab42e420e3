import { AshlarError } from '@ashlar/core';
import { compileUserShader, messageOf, report } from '@ashlar/core/internal';
import { DEFORM_CLUSTERS_CONTROLLED, type Shader } from '@ashlar/wgsl';
import type { Lease } from '../gpu/lease.ts';
import { Pipelines } from '../gpu/pipelines.ts';
import { createUniform } from '../gpu/uniform.ts';
import type { GpuVertexController } from './gpu-vertex-controller.ts';

const { bindings } = DEFORM_CLUSTERS_CONTROLLED;

/** The deformation kernel with the parameters' binding after its own. It serves only for its layout. */
export const CONTROLLED_BINDINGS: Shader<(typeof bindings)[number][0] | 'params'> = {
  label: 'vertex controller',
  code: '',
  overrides: [],
  bindings: [...bindings, ['params', 'uniform']],
};

/** A user's controller on one device. */
export class ControllerProgram {
  /** Undefined until it has compiled, and for good if it does not. */
  pipeline: GPUComputePipeline | undefined;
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
    const bindGroupLayouts = [Pipelines.of(device).bindGroupLayout(CONTROLLED_BINDINGS)];
    const layout = device.createPipelineLayout({ label: shader.owner, bindGroupLayouts });
    let released = false;
    lease.onRelease(() => {
      released = true;
    });
    this.compiled = compileUserShader(device, shader, host)
      .then(async (module) => {
        const compute = { module, entryPoint: 'ashlar_main' };
        this.pipeline = await device.createComputePipelineAsync({ label: shader.owner, layout, compute });
      })
      .catch((cause) => {
        if (released) return;
        const other = new AshlarError('bad-shader', `${shader.owner} cannot run: ${messageOf(cause)}`, { cause });
        report(controller.failed, cause instanceof AshlarError ? cause : other);
      });
  }
}

import { BLIT_ATTACH, type Shader } from '@ashlar/wgsl';
import type { BlitShader } from '../shader/blit-shader.ts';
import { joinShaders } from '../shader/join.ts';
import { Kernel, type Overrides } from './kernel.ts';

/** Each set of users' shaders that meet in a list makes a kernel, so their number needs a bound. */
const MAX_KERNELS = 128;

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

type AttachKernel = Kernel<(typeof BLIT_ATTACH.bindings)[number][0], GPURenderPipeline>;

// Pipelines hold no memory that needs freeing, so the compositors of a device share them.
const byDevice = new WeakMap<GPUDevice, Kernels>();

/** Compiles each specialization of a shader when it is first wanted. */
export class Kernels {
  readonly #device: GPUDevice;
  /** The least recently used comes first. */
  readonly #kernels = new Map<string, object>();
  readonly #numbers = new WeakMap<BlitShader, number>();
  #shaderCount = 0;

  private constructor(device: GPUDevice) {
    this.#device = device;
  }

  static of(device: GPUDevice): Kernels {
    return byDevice.get(device) ?? (byDevice.set(device, new Kernels(device)).get(device) as Kernels);
  }

  /** In an order that does not depend on the order of the blits, so that one kernel serves each set. */
  ordered(shaders: Iterable<BlitShader>): BlitShader[] {
    return [...shaders].sort((a, b) => this.#numberOf(a) - this.#numberOf(b));
  }

  /** `shaders` is for a kernel that calls users' code, even if there is none. */
  compute<Name extends string>(shader: Shader<Name>, overrides: Overrides, shaders?: BlitShader[]): Kernel<Name> {
    const { label } = shader;
    const constants = Object.fromEntries(shader.overrides.map((name) => [name, Number(overrides[name])]));
    return this.#cached([label, constants, shaders?.map((user) => this.#numberOf(user))], () => {
      const code = shaders ? `${joinShaders(shaders)}\n${shader.code}` : shader.code;
      const compute = { module: this.#device.createShaderModule({ label, code }), constants };
      return new Kernel(this.#device, shader, this.#device.createComputePipeline({ label, layout: 'auto', compute }));
    });
  }

  /** Draws composited tiles into an attachment: in place of its pixels, or as an overlay over them. */
  attach(format: GPUTextureFormat, linear: boolean, overlay: boolean): AttachKernel {
    const { label, code } = BLIT_ATTACH;
    return this.#cached([label, format, linear, overlay], () => {
      const module = this.#device.createShaderModule({ label, code });
      const targets = [{ format, ...(overlay && { blend: { color: OVER, alpha: OVER } }) }];
      const fragment = { module, targets, constants: { BLIT_LINEAR: Number(linear) } };
      const pipeline = this.#device.createRenderPipeline({ label, layout: 'auto', vertex: { module }, fragment });
      return new Kernel(this.#device, BLIT_ATTACH, pipeline);
    });
  }

  #numberOf(shader: BlitShader): number {
    const number = this.#numbers.get(shader) ?? this.#shaderCount++;
    this.#numbers.set(shader, number);
    return number;
  }

  #cached<Made extends object>(variant: unknown[], create: () => Made): Made {
    const key = JSON.stringify(variant);
    const kernel = (this.#kernels.get(key) as Made | undefined) ?? create();
    this.#kernels.delete(key);
    this.#kernels.set(key, kernel);
    if (this.#kernels.size > MAX_KERNELS) this.#kernels.delete(this.#kernels.keys().next().value as string);
    return kernel;
  }
}

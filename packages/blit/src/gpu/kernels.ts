import { type Kernel, KernelCache, type Overrides } from '@ashlar/graph/internal';
import { BLIT_ATTACH, type Shader } from '@ashlar/wgsl';
import type { BlitShader } from '../shader/blit-shader.ts';
import { joinShaders } from '../shader/join.ts';

type AttachKernel = Kernel<(typeof BLIT_ATTACH.bindings)[number][0], GPURenderPipeline>;

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

/** Each set of users' shaders that meet in a list makes a module and a kernel. */
const kernels = new KernelCache(256);
const shaderNumbers = new WeakMap<BlitShader, number>();
let shaderCount = 0;

/** In an order that does not depend on the order of the blits, so that one kernel serves each set. */
export function inKernelOrder(shaders: Iterable<BlitShader>): BlitShader[] {
  return [...shaders].sort((a, b) => numberOf(a) - numberOf(b));
}

/** `shaders` is for a kernel that calls users' code, even if there is none. */
export function computeKernel<Name extends string>(
  device: GPUDevice,
  shader: Shader<Name>,
  overrides: Overrides,
  shaders?: BlitShader[],
): Kernel<Name> {
  const joined = shaders && {
    ...shader,
    label: [shader.label, ...shaders.map(numberOf)].join(' '),
    get code(): string {
      return `${joinShaders(shaders)}\n${shader.code}`;
    },
  };
  return kernels.compute(device, joined ?? shader, overrides).get();
}

/** Draws composited tiles into an attachment: in place of its pixels, or as an overlay over them. */
export function attachKernel(
  device: GPUDevice,
  format: GPUTextureFormat,
  linear: boolean,
  overlay: boolean,
): AttachKernel {
  const targets = [{ format, ...(overlay && { blend: { color: OVER, alpha: OVER } }) }];
  return kernels.render(device, BLIT_ATTACH, { BLIT_LINEAR: linear }, { targets });
}

function numberOf(shader: BlitShader): number {
  const number = shaderNumbers.get(shader) ?? shaderCount++;
  shaderNumbers.set(shader, number);
  return number;
}

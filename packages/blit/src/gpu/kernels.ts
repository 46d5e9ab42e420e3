import { Kernel, KernelCache } from '@ashlar/graph/internal';
import { BLIT_ATTACH, MAX_WORKGROUPS, type Shader, WORKGROUP_SIZE } from '@ashlar/wgsl';
import type { BlitShader } from '../shader/blit-shader.ts';
import { joinShaders } from '../shader/join.ts';

type AttachKernel = Kernel<(typeof BLIT_ATTACH.bindings)[number][0], GPURenderPipeline>;

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

/** Each set of users' shaders that meet in a list makes a kernel. */
const kernels = new KernelCache(128);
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
  overrides: Readonly<Record<string, boolean>>,
  shaders?: BlitShader[],
): Kernel<Name> {
  const { label } = shader;
  const constants = Object.fromEntries(shader.overrides.map((name) => [name, Number(overrides[name])]));
  return kernels.get(device, [label, constants, shaders?.map(numberOf)], () => {
    const code = shaders ? `${joinShaders(shaders)}\n${shader.code}` : shader.code;
    const compute = { module: device.createShaderModule({ label, code }), constants };
    return new Kernel(device, device.createComputePipeline({ label, layout: 'auto', compute }), shader.bindings);
  });
}

/** Draws composited tiles into an attachment: in place of its pixels, or as an overlay over them. */
export function attachKernel(
  device: GPUDevice,
  format: GPUTextureFormat,
  linear: boolean,
  overlay: boolean,
): AttachKernel {
  const { label, code, bindings } = BLIT_ATTACH;
  return kernels.get(device, [label, format, linear, overlay], () => {
    const module = device.createShaderModule({ label, code });
    const targets = [{ format, ...(overlay && { blend: { color: OVER, alpha: OVER } }) }];
    const fragment = { module, targets, constants: { BLIT_LINEAR: Number(linear) } };
    const pipeline = device.createRenderPipeline({ label, layout: 'auto', vertex: { module }, fragment });
    return new Kernel(device, pipeline, bindings);
  });
}

/** Columns and rows, as wgsl/shared/threads.wgsl folds them. */
export function workgroupsFor(threads: number): [number, number] {
  const count = Math.ceil(threads / WORKGROUP_SIZE);
  const rows = Math.ceil(count / MAX_WORKGROUPS);
  return [Math.ceil(count / rows), rows];
}

function numberOf(shader: BlitShader): number {
  const number = shaderNumbers.get(shader) ?? shaderCount++;
  shaderNumbers.set(shader, number);
  return number;
}

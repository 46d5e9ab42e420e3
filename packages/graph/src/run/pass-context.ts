import { AshlarError } from '@ashlar/core';
import type { Declaration, GpuObject } from '../declare/declaration.ts';
import type { BufferHandle, Handle, TextureHandle } from '../declare/handles.ts';
import { accessesOf, type Kind, type Pass } from '../structure.ts';
import type { PassEncoder } from './pass-encoder.ts';

/**
 * What a pass records with. It is valid until the recording function returns. The graph ends every compute and render
 * pass that it hands out: do not call `end()` on them.
 *
 * @example
 * pass.record((context: PassContext) => {
 *   context.encoder.clearBuffer(context.buffer(counters), 0, 16);
 *   const compute = context.compute();
 *   compute.setPipeline(pipeline);
 *   compute.setBindGroup(0, bindGroup);
 *   compute.dispatchWorkgroups(64);
 * });
 */
export interface PassContext {
  /** The buffer behind any version of a resource that the pass reads or writes. It may be larger than was asked. */
  buffer(handle: BufferHandle): GPUBuffer;
  /** The texture behind any version of a resource that the pass reads or writes. */
  texture(handle: TextureHandle): GPUTexture;
  /** That texture's default view, which is created once. */
  view(handle: TextureHandle): GPUTextureView;
  /** For clears and copies. Reading this property ends the open compute or render pass, so read it at each use. */
  readonly encoder: GPUCommandEncoder;
  /** The open compute pass, or a new one if none is open. */
  compute(): GPUComputePassEncoder;
  /** Ends the open pass and begins a render pass. */
  render(descriptor: GPURenderPassDescriptor): GPURenderPassEncoder;
}

const defaultViews = new WeakMap<GPUTexture, GPUTextureView>();

/** Runs the recording function of `pass`. `objectOf` gives this frame's GPU object for a resource index. */
export function recordPass(
  declaration: Declaration,
  pass: Pass,
  encoder: PassEncoder,
  objectOf: (resource: number) => GpuObject | undefined,
): void {
  let open = true;

  function checkOpen(): void {
    if (open) return;
    throw new AshlarError(
      'pass-closed',
      `Pass "${pass.name}" uses its context after its recording function returned. Record before any await.`,
    );
  }

  function resolve(kind: Kind, handle: Handle): GpuObject {
    checkOpen();
    const resource = declaration.resourceOf(pass, handle);
    if (handle.kind !== kind) {
      throw new AshlarError(
        'bad-handle',
        `Pass "${pass.name}" asks for "${handle.name}" as a ${kind}. Use context.${handle.kind}().`,
      );
    }
    const object = accessesOf(pass).some((access) => access.resource === resource) && objectOf(resource);
    if (object) return object;
    throw new AshlarError(
      'undeclared-resource',
      `Pass "${pass.name}" uses the ${kind} "${handle.name}" without declaring it. Call read() or write() in its set-up.`,
    );
  }

  const context: PassContext = {
    buffer: (handle) => resolve('buffer', handle) as GPUBuffer,
    texture: (handle) => resolve('texture', handle) as GPUTexture,
    view: (handle) => defaultView(context.texture(handle)),
    get encoder() {
      checkOpen();
      return encoder.commands();
    },
    compute() {
      checkOpen();
      return encoder.compute();
    },
    render(descriptor) {
      checkOpen();
      return encoder.render(descriptor);
    },
  };

  try {
    declaration.recorders.get(pass)?.(context);
  } finally {
    open = false;
    encoder.finish();
  }
}

function defaultView(texture: GPUTexture): GPUTextureView {
  const view = defaultViews.get(texture) ?? texture.createView({ label: texture.label });
  defaultViews.set(texture, view);
  return view;
}

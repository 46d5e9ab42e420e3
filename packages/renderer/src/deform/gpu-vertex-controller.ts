import { AshlarError, type ParameterValues, type ShaderParameters, Signal } from '@ashlar/core';
import { ParameterBlock, type UserShader } from '@ashlar/core/internal';
import { KIND } from '../scene/kinds.ts';

/** What a `GpuVertexController` is made with. */
export interface GpuVertexControllerOptions<Parameters extends ShaderParameters = ShaderParameters> {
  /** For reports. */
  readonly name: string;
  /**
   * WGSL that defines `fn deform(vertex: Vertex, params: Params) -> Vertex`. A `Vertex` has `position`, `normal` and
   * `tangent` (vec3f, in object space), and `uv` (vec2f) and `index` (u32), which are only read.
   */
  readonly code: string;
  /** The fields of `Params`, with their first values. */
  readonly parameters?: Parameters;
}

/**
 * Moves a mesh's vertices on the GPU, after its morph targets and skin. It runs again whenever a parameter is set,
 * always from the same geometry. Any number of meshes can share one.
 *
 * @example
 * const wave = new GpuVertexController({
 *   name: 'wave',
 *   parameters: { time: 0 },
 *   code: `fn deform(vertex: Vertex, params: Params) -> Vertex {
 *     var moved = vertex;
 *     moved.position.z = 0.1 * sin(6.0 * vertex.position.x + params.time);
 *     return moved;
 *   }`,
 * });
 * flag.vertexController = wave;
 * wave.set({ time: 1.5 });
 */
export class GpuVertexController<Parameters extends ShaderParameters = ShaderParameters> {
  readonly name: string;
  /** The code did not compile, or gave something that is not finite. What failed is drawn as if it had no controller. */
  readonly failed: Signal<[error: AshlarError]> = new Signal();
  /** @internal */
  readonly changed: Signal = new Signal();
  /** @internal */
  readonly shader: UserShader;
  /** @internal */
  readonly block: ParameterBlock;
  /** @internal */
  readonly [KIND] = 'GpuVertexController';

  constructor(options: GpuVertexControllerOptions<Parameters>) {
    const { name, code, parameters } = { ...options };
    if (typeof name !== 'string' || typeof code !== 'string') {
      throw new AshlarError('bad-option', 'A GpuVertexController needs a name and its code, both as strings.');
    }
    const owner = `The vertex controller "${name}"`;
    this.name = name;
    this.shader = { owner, code, signature: 'fn deform(vertex: Vertex, params: Params) -> Vertex' };
    this.block = new ParameterBlock(owner, parameters ?? {});
  }

  /** Changes some parameters and keeps the others. */
  set(changes: Partial<ParameterValues<Parameters>>): this {
    this.block.set(changes as Partial<ShaderParameters>);
    this.changed.emit();
    return this;
  }
}

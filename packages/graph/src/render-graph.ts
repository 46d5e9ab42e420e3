import { AshlarError } from '@ashlar/core';
import { checkDevice } from '@ashlar/core/internal';
import { Declaration } from './declare/declaration.ts';
import { type BufferDescriptor, bufferShape, type TextureDescriptor, textureShape } from './declare/descriptors.ts';
import type { BufferHandle, History, TextureHandle } from './declare/handles.ts';
import { buildPass, type PassBuilder } from './declare/pass-builder.ts';
import { toDot, toMermaid } from './diagram.ts';
import { describePasses, type PassInfo } from './pass-info.ts';
import { Executor } from './run/executor.ts';
import type { Timings } from './run/timer.ts';
import type { Schedule } from './schedule/schedule.ts';

/**
 * A frame as passes that declare what they read and write. The graph orders them, drops those that nothing needs,
 * creates and shares their resources, and times them. Declare it once and execute it in every frame.
 *
 * @example
 * const graph = new RenderGraph(device);
 * const output = graph.importTexture('output', () => canvasContext.getCurrentTexture());
 * graph.addPass('clear', (pass) => {
 *   pass.write(output, 'attachment');
 *   pass.record((context) => {
 *     context.render({ colorAttachments: [{ view: context.view(output), loadOp: 'clear', storeOp: 'store' }] });
 *   });
 * });
 * graph.execute();
 */
export class RenderGraph {
  readonly #limits: GPUSupportedLimits;
  readonly #executor: Executor;
  #declaration = new Declaration();
  /** Undefined whenever the declaration may have changed. */
  #plan: Schedule | undefined;
  #conditions: readonly (() => boolean)[] = [];
  #state: 'idle' | 'setting up a pass' | 'executing' | 'disposed' = 'idle';

  constructor(device: GPUDevice) {
    checkDevice('RenderGraph', device);
    this.#limits = device.limits;
    this.#executor = new Executor(device);
  }

  /** How often `execute()` has found a new structure to schedule. */
  get compileCount(): number {
    return this.#executor.compileCount;
  }

  /** The bytes of the transients and histories that the graph holds now. Imports are not counted. */
  get gpuBytes(): number {
    return this.#executor.gpuBytes;
  }

  /** Of the latest frame that was measured. They arrive in the background, so they lag by a frame or more. */
  get timings(): Timings {
    return this.#executor.timer.latest;
  }

  /** `'gpu'` on a device with `timestamp-query`. Otherwise `'cpu'`: timings are then only the time spent recording. */
  get timingSource(): 'gpu' | 'cpu' {
    return this.#executor.timer.source;
  }

  /** Brings in a buffer that you own. A function is called once in each frame that uses the buffer. */
  importBuffer(name: string, buffer: GPUBuffer | (() => GPUBuffer)): BufferHandle {
    return this.#edit('importBuffer').addImport('buffer', name, buffer);
  }

  /** Brings in a texture that you own. A function is called once in each frame that uses the texture. */
  importTexture(name: string, texture: GPUTexture | (() => GPUTexture)): TextureHandle {
    return this.#edit('importTexture').addImport('texture', name, texture);
  }

  /** A buffer that carries data to the next frame. It outlasts `reset()` while its name and descriptor stay the same. */
  historyBuffer(name: string, descriptor: BufferDescriptor): History<BufferHandle> {
    const shape = bufferShape(`The history "${name}"`, descriptor, this.#limits);
    return this.#edit('historyBuffer').addHistory(name, shape);
  }

  /** The same as `historyBuffer`, for a texture. */
  historyTexture(name: string, descriptor: TextureDescriptor): History<TextureHandle> {
    const shape = textureShape(`The history "${name}"`, descriptor, this.#limits);
    return this.#edit('historyTexture').addHistory(name, shape);
  }

  /** Calls `setUp` at once and returns its result. If it throws, nothing that it declared is kept. */
  addPass<Result>(name: string, setUp: (pass: PassBuilder) => Result): Result {
    const declaration = this.#edit('addPass');
    return this.#while('setting up a pass', () =>
      declaration.addPass(name, (pass) => {
        declaration.conditions.set(pass, this.#conditions);
        return buildPass(declaration, pass, this.#limits, setUp);
      }),
    );
  }

  /**
   * Calls `declare` at once and returns its result. The passes that it adds are skipped in any frame in which
   * `condition` is false, with no recompiling. What they would write keeps its contents.
   */
  when<Result>(condition: () => boolean, declare: () => Result): Result {
    const outer = this.#conditions;
    this.#conditions = [...outer, condition];
    try {
      return declare();
    } finally {
      this.#conditions = outer;
    }
  }

  /** Compiles the graph if its structure has changed, then records and submits the frame. It never waits. */
  execute(): void {
    this.#checkIdle('execute');
    this.#while('executing', () => {
      this.#plan ??= this.#executor.compile(this.#declaration);
      this.#executor.run(this.#declaration, this.#plan);
    });
  }

  /** Forgets all that was declared. GPU objects stay until the next `execute()` shows which are still wanted. */
  reset(): void {
    this.#checkIdle('reset');
    this.#declaration = new Declaration();
    this.#plan = undefined;
  }

  /** Waits for the GPU to finish the frame that was executed last, and gives its timings. Empty before any frame. */
  async measure(): Promise<Timings> {
    this.#checkIdle('measure');
    return this.#executor.timer.measure();
  }

  /** The passes in the order in which they were added, with what each touches and waits for. */
  describe(): PassInfo[] {
    return describePasses(this.#declaration);
  }

  /** The passes and the versions of their resources as a Mermaid flowchart. */
  toMermaid(): string {
    return toMermaid(this.#declaration);
  }

  /** The same diagram as `toMermaid`, for Graphviz. */
  toDot(): string {
    return toDot(this.#declaration);
  }

  /** Destroys all that the graph created. Imports stay yours. A second call does nothing. */
  dispose(): void {
    if (this.#state === 'disposed') return;
    this.#checkIdle('dispose');
    this.reset();
    this.#executor.dispose();
    this.#state = 'disposed';
  }

  #edit(method: string): Declaration {
    if (this.#state !== 'setting up a pass') this.#checkIdle(method);
    this.#plan = undefined;
    return this.#declaration;
  }

  #while<Result>(state: 'setting up a pass' | 'executing', work: () => Result): Result {
    const before = this.#state;
    this.#state = state;
    try {
      return work();
    } finally {
      this.#state = before;
    }
  }

  #checkIdle(method: string): void {
    if (this.#state === 'idle') return;
    throw this.#state === 'disposed'
      ? new AshlarError('disposed', `${method}() was called after dispose(). Create a new RenderGraph.`)
      : new AshlarError('graph-busy', `${method}() was called while the graph is ${this.#state}. Call it afterwards.`);
  }
}

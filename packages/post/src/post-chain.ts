import { AshlarError, Signal } from '@ashlar/core';
import { checkDevice, disposedError, report } from '@ashlar/core/internal';
import type { RenderGraph, TextureHandle, Timings } from '@ashlar/graph';
import { checkProcessor } from './check-processor.ts';
import { DeviceChain } from './device-chain.ts';
import type { Processor } from './installation.ts';
import { FrameUniform } from './passes/frame-uniform.ts';
import { endsOfHandles } from './passes/handle-ends.ts';
import type { PostHandles } from './passes/picture.ts';
import type { PostProcessor } from './processor.ts';
import { checkTextures, type PostTextures } from './textures/post-textures.ts';
import { TextureRunner } from './textures/texture-runner.ts';

/**
 * @example
 * new PostChain({ device, toneMapping: 'neutral' });
 */
export interface PostChainOptions {
  /** It can also be set later. */
  readonly device?: GPUDevice;
  /** Applied before the first `'display'` processor, or last, if the list has no tone mapping. Default `'none'`. */
  readonly toneMapping?: 'neutral' | 'none';
}

/**
 * Post-processors, which run in the order in which they were added: from one texture to another, or as passes of your
 * own graph. A chain serves one picture at a time.
 *
 * @example
 * const chain = new PostChain({ device });
 * chain.addPostProcessor(bloom());
 * chain.addPostProcessor(agxToneMapping());
 * chain.runPostProcessors({ input: hdrTexture, output: canvasContext.getCurrentTexture() });
 */
export class PostChain {
  /** A processor threw or did not compile, and is skipped. With no listener, the error goes to the console. */
  readonly failed: Signal<[error: AshlarError]> = new Signal();
  /** The next frame will differ: `revision` has changed, or an effect's options. */
  readonly redrawNeeded: Signal = new Signal();
  readonly #processors = new Set<Processor>();
  readonly #frame = new FrameUniform();
  #onDevice: DeviceChain | undefined;
  #runner: TextureRunner | undefined;
  #toneMapping: 'neutral' | 'none' = 'none';
  #revision = 0;
  #disposed = false;

  constructor(options: PostChainOptions = {}) {
    this.toneMapping = options.toneMapping ?? 'none';
    this.device = options.device;
  }

  /** Setting another disposes of every processor, and starts it again there. */
  get device(): GPUDevice | undefined {
    return this.#onDevice?.device;
  }
  set device(device: GPUDevice | undefined) {
    if (device === this.device) return;
    this.#checkAlive();
    if (device !== undefined) checkDevice('PostChain', device);
    this.#dropRunner();
    this.#onDevice?.dispose();
    this.#onDevice =
      device &&
      new DeviceChain(device, this.#frame, {
        restructured: () => this.#restructure(),
        retuned: () => this.redrawNeeded.emit(),
        failed: (error) => report(this.failed, error),
      });
    for (const processor of this.#processors) this.#onDevice?.install(processor);
    this.#restructure();
  }

  get toneMapping(): 'neutral' | 'none' {
    return this.#toneMapping;
  }
  set toneMapping(toneMapping: 'neutral' | 'none') {
    if (toneMapping === this.#toneMapping) return;
    if (toneMapping !== 'neutral' && toneMapping !== 'none') {
      const problem = `toneMapping is ${JSON.stringify(toneMapping)}.`;
      throw new AshlarError('bad-option', `${problem} Use 'neutral' or 'none', and add any other as a processor.`);
    }
    this.#toneMapping = toneMapping;
    this.#restructure();
  }

  /** All that were added, with those that have failed. */
  get processors(): readonly PostProcessor[] {
    return [...this.#processors];
  }

  /** Changes when `addPasses` must be called again. */
  get revision(): number {
    return this.#revision;
  }

  /** Whether the passes of this revision read depth. */
  get needsDepth(): boolean {
    return this.#onDevice?.installations.some(({ isActive, processor }) => isActive && processor.needsDepth) ?? false;
  }

  /** The bytes of parameters, and of what `runPostProcessors` keeps. Your own graph counts its transients itself. */
  get gpuBytes(): number {
    return (this.#onDevice?.gpuBytes ?? 0) + (this.#runner?.graph.gpuBytes ?? 0);
  }

  addPostProcessor(processor: PostProcessor): void {
    this.#checkAlive();
    const checked = checkProcessor(processor, this.#processors);
    this.#processors.add(checked);
    this.#onDevice?.install(checked);
  }

  /** Disposes of it. Returns whether it was in the chain. */
  removePostProcessor(processor: PostProcessor): boolean {
    if (!this.#processors.delete(processor as Processor)) return false;
    this.#onDevice?.uninstall(processor as Processor);
    // No run may follow that would free its textures.
    if (this.#processors.size === 0) this.#dropRunner();
    return true;
  }

  removeAllPostProcessors(): void {
    for (const processor of this.processors) this.removePostProcessor(processor);
  }

  /** Resolves when every processor has started or been reported. Until then, frames go without users' own. */
  async ready(): Promise<void> {
    do await Promise.all(this.#onDevice?.installations.map(({ settled }) => settled) ?? []);
    while (this.#isStarting());
  }

  /** Submits the chain, and never waits. Returns false if it left out a processor that is still compiling. */
  runPostProcessors(textures: PostTextures): boolean {
    const chain = this.#requireDevice('runPostProcessors');
    checkTextures(textures);
    this.update(textures.projection);
    this.#runner ??= new TextureRunner(chain.device);
    this.#runner.run(textures, this.#revision, (graph, ends) =>
      chain.declare(graph, ends, this.#toneMapping !== 'none'),
    );
    return !this.#isStarting();
  }

  /** Waits for the last `runPostProcessors`, and gives the milliseconds of its passes. */
  async measure(): Promise<Timings> {
    return this.#runner?.graph.measure() ?? new Map();
  }

  /** Declares the chain in your graph, and returns the version of `output` that holds the picture. */
  addPasses(graph: RenderGraph, handles: PostHandles): TextureHandle {
    const chain = this.#requireDevice('addPasses');
    this.#dropRunner();
    return chain.declare(graph, endsOfHandles(handles, chain.device), this.#toneMapping !== 'none');
  }

  /** Uploads what has changed. Call it before each `execute()` of your graph, with the matrix that made the depth. */
  update(projection?: ArrayLike<number>): void {
    this.#checkAlive();
    if (projection !== undefined) this.#frame.setProjection(projection);
    this.#onDevice?.upload();
  }

  /** Removes all processors and lets go of the device. */
  dispose(): void {
    this.removeAllPostProcessors();
    this.device = undefined;
    this.#disposed = true;
  }

  #checkAlive(): void {
    if (this.#disposed) throw disposedError('post chain');
  }

  #isStarting(): boolean {
    return this.#onDevice?.installations.some(({ isStarting }) => isStarting) ?? false;
  }

  #restructure(): void {
    this.#revision++;
    this.redrawNeeded.emit();
  }

  #dropRunner(): void {
    this.#runner?.dispose();
    this.#runner = undefined;
  }

  #requireDevice(method: string): DeviceChain {
    this.#checkAlive();
    if (this.#onDevice) return this.#onDevice;
    throw new AshlarError('no-device', `${method}() was called on a chain that has no device. Set chain.device first.`);
  }
}

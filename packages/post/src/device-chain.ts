import { AshlarError } from '@ashlar/core';
import type { RenderGraph, TextureHandle } from '@ashlar/graph';
import { neutralToneMapping } from './effects/tone-mapping.ts';
import { Installation, type InstallationEvents, type Processor } from './installation.ts';
import { ChainBuilder } from './passes/chain-builder.ts';
import type { FrameUniform } from './passes/frame-uniform.ts';
import type { Ends } from './passes/picture.ts';
import { UniformBuffer } from './passes/uniform-buffer.ts';

/** All that a chain has on one device. */
export class DeviceChain {
  readonly device: GPUDevice;
  /** In the order in which they run. */
  readonly #installed = new Map<Processor, Installation>();
  readonly #events: InstallationEvents;
  readonly #frame: FrameUniform;
  readonly #frameBuffer: UniformBuffer;
  readonly #neutral: Installation;

  constructor(device: GPUDevice, frame: FrameUniform, events: InstallationEvents) {
    this.device = device;
    this.#events = events;
    this.#frame = frame;
    this.#frameBuffer = new UniformBuffer(device, 'post frame', frame);
    this.#neutral = new Installation(neutralToneMapping() as Processor, device, events);
  }

  get installations(): Installation[] {
    return [...this.#installed.values()];
  }

  get gpuBytes(): number {
    return [this.#neutral, ...this.installations].reduce(
      (sum, { gpuBytes }) => sum + gpuBytes,
      this.#frameBuffer.bytes,
    );
  }

  install(processor: Processor): void {
    const installation = new Installation(processor, this.device, this.#events);
    this.#installed.set(processor, installation);
    if (installation.isActive) this.#events.restructured();
  }

  uninstall(processor: Processor): void {
    const installation = this.#installed.get(processor);
    this.#installed.delete(processor);
    installation?.end();
  }

  /** With `toneMapped`, a list that has no tone mapping gets the neutral one. */
  declare(graph: RenderGraph, ends: Ends, toneMapped: boolean): TextureHandle {
    const list = this.installations.filter(
      (installation) => installation.isActive && this.#isServed(installation, ends),
    );
    const stages = list.map(({ processor }) => processor.stage ?? 'display');
    if (toneMapped && !stages.includes('tone-mapping')) {
      list.splice([...stages, 'display'].indexOf('display'), 0, this.#neutral);
    }
    this.#frame.setPicture(ends.picture);
    const builder = new ChainBuilder(this.device, graph, ends, this.#frameBuffer.buffer);
    // A processor may remove a later one as it declares itself.
    for (const installation of list) if (installation.isActive) installation.declare(builder);
    return builder.finish();
  }

  upload(): void {
    this.#frameBuffer.upload();
    for (const installation of this.#installed.values()) installation.upload();
  }

  dispose(): void {
    for (const processor of [...this.#installed.keys()]) this.uninstall(processor);
    this.#neutral.end();
    this.#frameBuffer.dispose();
  }

  #isServed({ processor }: Installation, { depth }: Ends): boolean {
    if (depth || !processor.needsDepth) return true;
    const message = `The post-processor "${processor.name}" is skipped: it needs \`depth\` and a projection.`;
    this.#events.failed(new AshlarError('missing-depth', message));
    return false;
  }
}

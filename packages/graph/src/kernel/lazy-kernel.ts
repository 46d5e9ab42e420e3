import { Kernel, type Slots } from './kernel.ts';

/** A compute kernel that is compiled when it is first needed, unless that has been done ahead. */
export class LazyKernel<Name extends string = string> {
  readonly #device: GPUDevice;
  readonly #slots: Slots<Name>;
  readonly #describe: () => GPUComputePipelineDescriptor;
  #kernel: Kernel<Name> | undefined;

  constructor(device: GPUDevice, slots: Slots<Name>, describe: () => GPUComputePipelineDescriptor) {
    this.#device = device;
    this.#slots = slots;
    this.#describe = describe;
  }

  get(): Kernel<Name> {
    return this.#kernel ?? this.#keep(this.#device.createComputePipeline(this.#describe()));
  }

  /** Off this thread, and side by side with others. */
  async compileAhead(): Promise<void> {
    if (!this.#kernel) this.#keep(await this.#device.createComputePipelineAsync(this.#describe()));
  }

  #keep(pipeline: GPUComputePipeline): Kernel<Name> {
    this.#kernel ??= new Kernel(this.#device, pipeline, this.#slots);
    return this.#kernel;
  }
}

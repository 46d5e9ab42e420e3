import type { PassClock } from './timer.ts';

/** Opens and ends the GPU passes of one graph pass, and sees that its timestamps enclose all its commands. */
export class PassEncoder {
  readonly #encoder: GPUCommandEncoder;
  readonly #label: string;
  readonly #clock: PassClock;
  #compute: GPUComputePassEncoder | undefined;
  #render: GPURenderPassEncoder | undefined;
  #last: 'nothing' | 'pass' | 'commands' = 'nothing';

  constructor(encoder: GPUCommandEncoder, label: string, clock: PassClock) {
    this.#encoder = encoder;
    this.#label = label;
    this.#clock = clock;
    encoder.pushDebugGroup(label);
  }

  commands(): GPUCommandEncoder {
    this.#endOpenPass();
    if (this.#last === 'nothing') this.#stamp();
    this.#last = 'commands';
    return this.#encoder;
  }

  compute(): GPUComputePassEncoder {
    if (this.#compute) return this.#compute;
    this.#endOpenPass();
    this.#last = 'pass';
    this.#compute = this.#encoder.beginComputePass({ label: this.#label, ...this.#clock.stamps() });
    return this.#compute;
  }

  render(descriptor: GPURenderPassDescriptor): GPURenderPassEncoder {
    this.#endOpenPass();
    this.#last = 'pass';
    this.#render = this.#encoder.beginRenderPass({ label: this.#label, ...descriptor, ...this.#clock.stamps() });
    return this.#render;
  }

  finish(): void {
    this.#endOpenPass();
    if (this.#last === 'commands') this.#stamp();
    this.#encoder.popDebugGroup();
    this.#clock.stop();
  }

  /** Only passes write timestamps, so an empty one marks the time before or after clears and copies. */
  #stamp(): void {
    const stamps = this.#clock.stamps();
    if (stamps) this.#encoder.beginComputePass({ label: this.#label, ...stamps }).end();
  }

  #endOpenPass(): void {
    (this.#compute ?? this.#render)?.end();
    this.#compute = undefined;
    this.#render = undefined;
  }
}

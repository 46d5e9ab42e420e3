/**
 * Milliseconds by pass name, in the order of execution.
 *
 * @example
 * for (const [pass, ms] of await graph.measure()) console.log(pass, ms.toFixed(2));
 */
export type Timings = ReadonlyMap<string, number>;

/** Times one graph pass. */
export interface PassClock {
  /** What to add to the descriptor of the next compute or render pass, if anything. */
  stamps(): { timestampWrites: GPUComputePassTimestampWrites } | undefined;
  stop(): void;
}

/** Times one frame. If its recording fails, it is simply let go. */
export interface FrameClock {
  startPass(name: string): PassClock;
  /** Finishes and submits the frame's commands, with any that the timer adds. */
  submit(encoder: GPUCommandEncoder): void;
}

export interface Timer {
  readonly source: 'gpu' | 'cpu';
  /** Of the newest frame whose timings have arrived. */
  readonly latest: Timings;
  startFrame(): FrameClock;
  /** The timings of the frame that was submitted last, once the GPU has finished it. */
  measure(): Promise<Timings>;
  dispose(): void;
}

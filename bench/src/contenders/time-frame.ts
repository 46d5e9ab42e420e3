import type { Contender, Counters } from './contender.ts';

export interface TimedFrame extends Counters {
  /** From the start of the frame to the GPU's finish. */
  readonly ms: number;
  /** The part of that before the call to draw returned. */
  readonly cpuMs: number;
}

/** A frame whose queues overflowed did less than the whole work, so it is drawn and timed again. */
export async function timeFrame(contender: Contender, nextTurn: () => Promise<unknown>): Promise<TimedFrame> {
  for (;;) {
    await nextTurn();
    const start = performance.now();
    contender.draw();
    const cpuMs = performance.now() - start;
    await contender.finish();
    const ms = performance.now() - start;
    const counters = await contender.inspect();
    if (counters) return { ms, cpuMs, ...counters };
  }
}

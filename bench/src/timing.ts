/** Wall-clock milliseconds, and what the work returned. */
export async function timed<Result>(work: () => Result | Promise<Result>): Promise<{ ms: number; result: Result }> {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

/** What `measure` gives for frames 0 to `frames - 1`. Those from `-warmUp` go before them, and are left out. */
export async function sampleFrames<Sample>(
  warmUp: number,
  frames: number,
  measure: (frame: number) => Promise<Sample>,
): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (let frame = -warmUp; frame < frames; frame++) samples.push(await measure(frame));
  return samples.slice(warmUp);
}

export function percentile99(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(0.99 * values.length)];
}

export { median } from '@ashlar/core/internal';

/** Wall-clock milliseconds, and what the work returned. */
export async function timed<Result>(work: () => Result | Promise<Result>): Promise<{ ms: number; result: Result }> {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

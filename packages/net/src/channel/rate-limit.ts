import { AshlarError } from '@ashlar/core';

/** Returns a function to call for each message, which throws past `rate` a second. A second's worth may come at once. */
export function limitRate(rate: number): () => void {
  let allowance = rate;
  let last = performance.now();
  return () => {
    if (rate === Infinity) return;
    const now = performance.now();
    allowance = Math.min(rate, allowance + (rate * (now - last)) / 1000) - 1;
    last = now;
    if (allowance < 0) throw new AshlarError('too-fast', `More than ${rate} messages came in a second. Send fewer.`);
  };
}

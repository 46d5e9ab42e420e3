export function lerp(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** Eases from 0, where `value` is at `from`, to 1 at `to`. Either may be the larger. */
export function ease(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

/** The colour at a share of the way along evenly spaced stops. All are sRGB, as 0xRRGGBB. */
export function gradient(stops: readonly number[], share: number): number {
  const along = Math.min(1, Math.max(0, share)) * (stops.length - 1);
  const index = Math.min(Math.floor(along), stops.length - 2);
  const channel = (shift: number): number =>
    Math.round(lerp((stops[index] >> shift) & 255, (stops[index + 1] >> shift) & 255, along - index)) << shift;
  return channel(16) | channel(8) | channel(0);
}

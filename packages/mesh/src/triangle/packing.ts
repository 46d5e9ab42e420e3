// The encoders for wgsl/shared/packing.wgsl.

import { NO_DIRECTION } from '@ashlar/wgsl';

export function packDirection(x: number, y: number, z: number): number {
  const size = Math.abs(x) + Math.abs(y) + Math.abs(z);
  if (!(size > 0 && size < Number.POSITIVE_INFINITY)) return NO_DIRECTION;
  const u = z >= 0 ? x / size : (1 - Math.abs(y) / size) * (x < 0 ? -1 : 1);
  const v = z >= 0 ? y / size : (1 - Math.abs(x) / size) * (y < 0 ? -1 : 1);
  return ((Math.round(u * 32767) & 0xffff) | (Math.round(v * 32767) << 16)) >>> 0;
}

/** Half of a colour. */
export function packUnormPair(low: number, high: number): number {
  const unorm = (value: number): number => Math.round(Math.min(Math.max(value, 0), 1) * 65535);
  return (unorm(low) | (unorm(high) << 16)) >>> 0;
}

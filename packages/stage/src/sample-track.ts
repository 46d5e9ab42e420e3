import type { TrackData } from '@ashlar/core';
import { unitQuaternion } from '@ashlar/core/internal';
import { quatd } from 'wgpu-matrix';

/** A track's value at a time, by the formulas of glTF's specification. A quaternion has a length of 1. */
export function sampleTrack(track: TrackData, time: number): number[] {
  const { property, interpolation, times, values } = track;
  const cubic = interpolation === 'cubic';
  const stride = values.length / times.length;
  const size = cubic ? stride / 3 : stride;
  const finish = (value: number[]): number[] => (property === 'quaternion' ? unitQuaternion(value) : value);
  /** Of a cubic key, -1 gives the slope in and 1 the slope out. */
  const read = (key: number, side = 0): number[] => {
    const start = key * stride + (cubic ? (1 + side) * size : 0);
    return Array.from(values.subarray(start, start + size));
  };

  const next = firstKeyAfter(times, time);
  const from = read(Math.max(next - 1, 0));
  if (next === 0 || next === times.length || interpolation === 'step') return finish(from);

  const to = read(next);
  const span = times[next] - times[next - 1];
  const t = (time - times[next - 1]) / span;
  if (cubic) {
    const [leaving, arriving] = [read(next - 1, 1), read(next, -1)];
    const eased = t * t * (3 - 2 * t);
    const swing = (i: number): number => span * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]);
    return finish(from.map((value, i) => value + eased * (to[i] - value) + swing(i)));
  }
  if (property === 'quaternion') return finish([...quatd.slerp(finish(from), finish(to), t)]);
  return from.map((value, i) => value + t * (to[i] - value));
}

/** `times.length` if there is none. */
function firstKeyAfter(times: Float32Array, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

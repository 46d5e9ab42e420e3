import type { Quaternion } from './quaternion.ts';

/** The product of turns about x, y and z, in that order. */
export function fromEulerAngles(angles: readonly number[]): number[] {
  const [sx, sy, sz] = angles.map((angle) => Math.sin(angle / 2));
  const [cx, cy, cz] = angles.map((angle) => Math.cos(angle / 2));
  return [
    sx * cy * cz + cx * sy * sz,
    cx * sy * cz - sx * cy * sz,
    cx * cy * sz + sx * sy * cz,
    cx * cy * cz - sx * sy * sz,
  ];
}

/**
 * The angles about x, y and z that `fromEulerAngles` turns back into this rotation. They come from
 * ratios alone, so they hold close to gimbal lock and for a quaternion that was rounded to floats.
 */
export function eulerAngles({ x, y, z, w }: Quaternion): [number, number, number] {
  // Two vectors of a plane. Their directions are half the sum and half the difference of the angles about x and z,
  // and the product of their lengths is the cosine of the angle about y.
  const [sum, difference] = [Math.atan2(x + z, w + y), Math.atan2(x - z, w - y)];
  const cosineY = Math.hypot(x + z, w + y) * Math.hypot(x - z, w - y);
  const aboutY = Math.atan2(2 * (x * z + w * y), cosineY);
  // Gimbal lock: x and z turn about one axis, so x takes all of it.
  if (cosineY < 1e-12) return [wrap(2 * (aboutY > 0 ? sum : difference)), aboutY, 0];
  return [wrap(sum + difference), aboutY, wrap(sum - difference)];
}

/** From within a full turn of zero to within half a turn. */
function wrap(angle: number): number {
  return Math.abs(angle) > Math.PI ? angle - Math.sign(angle) * 2 * Math.PI : angle;
}

// Bounding spheres, each as a centre and a radius.

import type { Bounds } from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';

export function sphereAround(points: Float32Array): number[] {
  const { min, max } = boundsOfPoints(points) ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const center = min.map((low, axis) => Math.fround((low + max[axis]) / 2));
  const reach = center.map((middle, axis) => Math.max(middle - min[axis], max[axis] - middle));
  return [...center, Math.hypot(...reach) * (1 + 1e-6)];
}

export function enclosingSphere(spheres: readonly ArrayLike<number>[]): number[] {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const low = spheres.reduce((least, sphere) => Math.min(least, sphere[axis] - sphere[3]), Infinity);
    const high = spheres.reduce((most, sphere) => Math.max(most, sphere[axis] + sphere[3]), -Infinity);
    return (low + high) / 2;
  });
  const reach = (sphere: ArrayLike<number>): number =>
    Math.hypot(sphere[0] - x, sphere[1] - y, sphere[2] - z) + sphere[3];
  return [x, y, z, spheres.reduce((most, sphere) => Math.max(most, reach(sphere)), 0)];
}

/** A Cluster's `insets`, for a box that reaches so far along each axis. */
export function packInsets(radius: number, reach: ArrayLike<number>): number {
  const byte = (axis: number): number => Math.min(Math.max(Math.floor(256 * (1 - reach[axis] / radius)), 0), 255);
  return byte(0) | (byte(1) << 8) | (byte(2) << 16);
}

/** The same, for what lies within both a sphere and a box. */
export function insetsOf(sphere: ArrayLike<number>, box: Bounds | undefined): number {
  const reach = box?.min.map((low, axis) => Math.max(box.max[axis] - sphere[axis], sphere[axis] - low));
  return reach ? packInsets(sphere[3], reach) : 0;
}

// How much of a scene the sun's maps serve. Four maps and a float's depths span only so many orders of magnitude, so an
// object that is far enough out must be left to itself, or it would take the shadows from all the rest.

import type { Bounds } from '@ashlar/core';
import { isOrthographic, nearOf, type Pose } from '../frame/viewpoint.ts';
import type { Extent } from '../resident/extent.ts';

/** The eye is taken to be at least this many near-plane distances from what it looks at. */
const NEAREST = 40;
/** An orthographic view has no such distance. This share of its height stands in for it. */
const NEAREST_OF_HEIGHT = 1 / 16;
/** The maps reach about this many times that distance, or the eye's from the scene, whichever gives more. */
const TIMES_NEAREST = 2 ** 16;
const TIMES_DISTANCE = 2 ** 10;

/** The least distance at which shadows are made to be seen. */
export function nearestOf(camera: Pose): number {
  return isOrthographic(camera) ? (2 * NEAREST_OF_HEIGHT) / Math.abs(camera.projection[5]) : NEAREST * nearOf(camera);
}

/** From the eye. It is 0 inside the box. */
export function distanceTo({ min, max }: Bounds, { world }: Pose): number {
  return Math.hypot(...min.map((low, axis) => Math.max(low - world[12 + axis], world[12 + axis] - max[axis], 0)));
}

/** The box around what lies within reach of a camera, which is nearly always the whole scene. */
export function boundsInReach(extent: Extent<unknown>, camera: Pose): Bounds | undefined {
  if (!extent.bounds) return undefined;
  for (let wanted = TIMES_NEAREST * nearestOf(camera); ; ) {
    // The cube grows and moves in steps, so that it seldom changes.
    const reach = 2 ** Math.ceil(Math.log2(wanted));
    const side = (axis: number, sign: number): number =>
      (Math.round((4 * camera.world[12 + axis]) / reach) / 4 + sign) * reach;
    const corner = (sign: number): Bounds['min'] => [side(0, sign), side(1, sign), side(2, sign)];
    const bounds = extent.within({ min: corner(-1), max: corner(1) });
    wanted = TIMES_DISTANCE * (bounds ? distanceTo(bounds, camera) : reach);
    if (!(wanted > reach)) return bounds;
  }
}

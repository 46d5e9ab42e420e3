import { AshlarError, type Camera } from '@ashlar/core';
import { mat4d, vec3d } from '@ashlar/core/internal';
import { MAX_CLIPPING_PLANES, type StructValues, SUBPIXELS, type ViewLayout } from '@ashlar/wgsl';
import type { ClippingPlane } from '../frame-buffer/commands.ts';
import { finiteWorldMatrix, splitPosition } from '../resident/transform.ts';
import type { Grid } from './settings.ts';

/** A camera at one moment. */
export interface Pose {
  /** A rotation and a translation, with no scale. */
  readonly world: Float64Array;
  readonly projection: Float64Array;
}

/** The part of the View uniform that a pose decides. */
export type Viewpoint = Pick<
  StructValues<typeof ViewLayout>,
  | 'clipFromRelative'
  | 'clippingPlanes'
  | 'moreClippingPlanes'
  | 'rayOrigins'
  | 'rayDirections'
  | 'eyeCell'
  | 'eyeFraction'
  | 'orthographic'
  | 'horizonDepth'
  | 'size'
  | 'rowStride'
>;

export function poseOf(camera: Camera, aspect: number): Pose {
  const matrix = finiteWorldMatrix(camera);
  const world = orientationOf(matrix);
  world.set(matrix.subarray(12), 12);
  return { world, projection: camera.getProjectionMatrix(aspect) };
}

export function isOrthographic({ projection }: Pose): boolean {
  return projection[11] === 0;
}

/** The distance to the near plane. */
export function nearOf({ projection }: Pose): number {
  return (projection[14] - projection[15]) / (projection[10] - projection[11]);
}

export function viewpointOf(
  pose: Pose,
  { width, height, rowStride }: Grid,
  planes: readonly ClippingPlane[] = [],
): Viewpoint {
  const { world, projection } = pose;
  const toSubpixels = mat4d.scaling([(width * SUBPIXELS) / 2, (-height * SUBPIXELS) / 2, 1]);
  const clipFromRelative = mat4d.multiply(
    mat4d.multiply(toSubpixels, projection),
    mat4d.transpose(orientationOf(world)),
  );

  // These three map a pixel to its point on the near plane. In perspective, that is also its ray's direction.
  const inverse = mat4d.inverse(clipFromRelative);
  const [right, down, nearer, base] = [0, 4, 8, 12].map((start) => inverse.slice(start, start + 3));
  const onNear = [...vec3d.scale(right, SUBPIXELS), ...vec3d.scale(down, SUBPIXELS), ...vec3d.add(nearer, base)];
  const orthographic = isOrthographic(pose);
  const none = [0, 0, 0];
  const { cell, fraction } = splitPosition(world.subarray(12));
  // A plane's value at a point, over the point's w, is linear in its pixel and depth.
  const inPixels = new Float64Array(4 * MAX_CLIPPING_PLANES);
  planes.forEach(({ equation, space }, index) => {
    const [x, y, z, constant] = equation;
    const relative =
      space === 'camera'
        ? [...vec3d.transformMat4Upper3x3(equation, world), constant]
        : [x, y, z, constant + vec3d.dot(equation, world.subarray(12))];
    const values = mat4d.transform(mat4d.transpose(inverse), relative);
    inPixels.set([values[0] * SUBPIXELS, values[1] * SUBPIXELS, values[2], values[3]], 4 * index);
  });
  return {
    clippingPlanes: inPixels,
    moreClippingPlanes: inPixels.subarray(16),
    clipFromRelative,
    rayOrigins: orthographic ? onNear : [...none, ...none, ...none],
    rayDirections: orthographic ? [...none, ...none, ...vec3d.divScalar(nearer, -vec3d.length(nearer))] : onNear,
    eyeCell: cell,
    eyeFraction: fraction,
    orthographic: Number(orthographic),
    horizonDepth: projection[10],
    size: [width, height],
    rowStride,
  };
}

/** The View's `tolerance`, for an error of so many pixels in a picture of that height. */
export function toleranceOf(pose: Pose, pixels: number, height: number): number[] {
  const units = (2 * pixels) / (height * Math.abs(pose.projection[5]));
  return isOrthographic(pose) ? [0, units] : [units, 0];
}

/** A camera's rotation alone: a scaled or mirrored parent moves a camera, but does not distort what it sees. */
function orientationOf(world: Float64Array): Float64Array {
  const unit = (vector: Float64Array): Float64Array => vec3d.divScalar(vector, vec3d.length(vector));
  const back = unit(world.slice(8, 11));
  const right = unit(vec3d.cross(world.slice(4, 7), back));
  if (!right.every(Number.isFinite))
    throw new AshlarError('bad-camera', 'The camera, or a parent of it, has a scale of 0.');
  return Float64Array.of(...right, 0, ...vec3d.cross(back, right), 0, ...back, 0, 0, 0, 0, 1);
}

import { AshlarError, Camera, type Object3D } from '@ashlar/core';
import { mat4d, transformBounds } from '@ashlar/core/internal';
import type { BlockBox } from '../sight/rows.ts';

/** One picture that a world is drawn into. */
export interface WorldView {
  readonly camera: Camera;
  /** Of the picture, in pixels. */
  readonly width: number;
  readonly height: number;
  /** How many pixels a coarser level may be off by; with 0, every block is drawn. Default 1. */
  readonly lodError?: number;
  /** What shows the quads, if it is moved, turned or scaled. */
  readonly object?: Object3D;
  /** Pass `true` if clipping planes cut the world in this picture, as a mirror's does: they can lay any cave open. */
  readonly clipped?: boolean;
}

/** All that the choice of levels reads of a view. It stays the same while the camera stays in one section. */
export interface Vantage {
  /** The section that holds the eye. */
  readonly section: readonly number[];
  /** A pixel spans `pixelSize + pixelSlope * distance` blocks. */
  readonly pixelSize: number;
  readonly pixelSlope: number;
  readonly lodError: number;
}

/** A view in the blocks' own coordinates. */
export interface PlacedView {
  readonly eye: readonly [number, number, number];
  readonly vantage: Vantage;
  /** Where its rays start. */
  readonly nearPlane: BlockBox | 'anywhere';
}

/** Covers the rasterizer's rounding of the near plane, in blocks. */
const MARGIN = 2 ** -10;
/** No block lies farther out, and sections can still be counted one by one. */
const FARTHEST = 2 ** 40;

/** Undefined if the object is scaled flat, so that no point of it is where the camera is. */
export function placeView(view: WorldView): PlacedView | undefined {
  const { camera, width, height, lodError = 1, object, clipped } = view ?? {};
  if (!(camera instanceof Camera && width > 0 && height > 0 && typeof lodError === 'number' && lodError >= 0)) {
    throw new AshlarError(
      'bad-view',
      'A view needs a camera, a width and a height above 0, and a lodError of 0 or more. ' +
        `This one has ${camera?.constructor.name}, ${width}, ${height} and ${lodError}.`,
    );
  }
  const projection = camera.getProjectionMatrix(width / height);
  const toObject = object ? mat4d.inverse(object.getWorldMatrix()) : mat4d.scaling([1, 1, 1]);
  const matrix = mat4d.multiply(toObject, camera.getWorldMatrix());
  if (!matrix.every((value) => Math.abs(value) < FARTHEST)) return undefined;
  const eye = [matrix[12], matrix[13], matrix[14]] as const;

  // In the camera's space, depth is 1 at this z, and the picture's corner is this far from its middle.
  const z = (projection[15] - projection[14]) / (projection[10] - projection[11]);
  const w = projection[11] * z + projection[15];
  const [x, y] = [w / projection[0], w / projection[5]];
  const near = transformBounds({ min: [-x, -y, z], max: [x, y, z] }, matrix);
  const min = near.min.map((low) => Math.floor(low - MARGIN));
  const max = near.max.map((high) => Math.floor(high + MARGIN));

  const scales = [0, 4, 8].map((at) => Math.hypot(matrix[at], matrix[at + 1], matrix[at + 2]));
  // Rounded, so that turning the camera does not change it.
  const pixel = (scale: number): number => Math.fround((2 * scale) / (projection[5] * height));
  const vantage = {
    section: eye.map((at) => Math.floor(at / 16)),
    pixelSize: pixel(projection[15] * Math.min(...scales)),
    pixelSlope: pixel((-projection[11] * Math.min(...scales)) / Math.max(...scales)),
    lodError,
  };
  return { eye, vantage, nearPlane: clipped ? 'anywhere' : { min, max } };
}

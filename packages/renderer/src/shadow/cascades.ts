// Fits the sun's maps. The widest holds the whole scene and does not depend on the camera. Finer ones, each narrower by
// a power of two, lie in front of the camera when it is near enough to need them. Widths and places move in steps, by
// whole texels, so shadows do not shimmer and a map is seldom drawn again.

import { type Bounds, OrthographicCamera } from '@ashlar/core';
import { mat4d, transformBounds, vec3d } from '@ashlar/core/internal';
import { CascadesLayout, MAX_CASCADES, structWords } from '@ashlar/wgsl';
import type { Pose } from '../frame/viewpoint.ts';

/** A map's centre moves in steps of its width over this, which divides every map size. */
const PLACES = 16;
/** The eye is taken to be at least this many near-plane distances from what it looks at. */
const NEAREST = 40;
/** The finest map is this many times as wide as the view is where it meets the scene. */
const REACH = 4;

export interface CascadeFit {
  /** Its columns are the maps' right and down, and the direction toward the sun. */
  readonly basis: Float64Array;
  /** Finest first. The centres are along the basis. */
  readonly squares: readonly { readonly x: number; readonly y: number; readonly width: number }[];
  /** Along the direction toward the sun: where depth is 1, and how far behind that it is 0. */
  readonly top: number;
  readonly span: number;
}

export function fitCascades(scene: Bounds, toSun: readonly number[], camera: Pose): CascadeFit {
  const right = vec3d.normalize(vec3d.cross(Math.abs(toSun[1]) > 0.999 ? [0, 0, -1] : [0, 1, 0], [...toSun]));
  const basis = Float64Array.of(...right, 0, ...vec3d.cross(right, [...toSun]), 0, ...toSun, 0, 0, 0, 0, 1);
  const toLight = mat4d.transpose(basis);
  const { min, max } = transformBounds(scene, toLight);
  const [middle, extent] = [vec3d.lerp([...min], [...max], 0.5), vec3d.subtract([...max], [...min])];
  // The margin covers the steps of the centre, and the widest filter.
  const stepUp = (length: number): number => 2 ** (Math.ceil(4 * Math.log2(Math.max(length * 1.1, 1e-9))) / 4);
  const place = (value: number, width: number): number => (Math.round((value / width) * PLACES) * width) / PLACES;
  const square = ([x, y]: Iterable<number>, width: number): CascadeFit['squares'][number] => ({
    x: place(x, width),
    y: place(y, width),
    width,
  });

  const widest = stepUp(Math.max(extent[0], extent[1]));
  const { distance, viewWidth } = whereViewMeets(scene, camera);
  const halvings = Math.min(Math.max(Math.floor(Math.log2(widest / (REACH * viewWidth))), 0), 24);
  const finer = Math.min(Math.ceil(halvings / 2), MAX_CASCADES - 1);
  const squares = Array.from({ length: finer }, (_, index) => {
    const width = widest / 2 ** Math.round((halvings * (finer - index)) / finer);
    const ahead = camera.projection[11] === 0 ? distance : distance + 0.3 * width;
    const center = vec3d.addScaled(camera.world.slice(12, 15), camera.world.slice(8, 11), -ahead);
    return square(vec3d.transformMat4(center, toLight), width);
  });
  const span = stepUp(Math.max(extent[2], widest / 64));
  return { basis, squares: [...squares, square(middle, widest)], top: place(middle[2], span) + span / 2, span };
}

/** How far ahead of the eye the scene starts, and how wide the view is there. */
function whereViewMeets({ min, max }: Bounds, { world, projection }: Pose): { distance: number; viewWidth: number } {
  const eye = world.slice(12, 15);
  const diagonal = 2 * Math.hypot(1 / projection[0], 1 / projection[5]);
  if (projection[11] === 0) {
    const toMiddle = vec3d.subtract(vec3d.lerp([...min], [...max], 0.5), eye);
    return { distance: -vec3d.dot(toMiddle, world.slice(8, 11)), viewWidth: diagonal / 2 };
  }
  const distance = Math.hypot(...eye.map((value, axis) => Math.max(min[axis] - value, value - max[axis], 0)));
  const near = projection[14] / (1 + projection[10]);
  return { distance, viewWidth: diagonal * Math.max(distance, NEAREST * near) };
}

/** The camera that draws one cascade. */
export function cascadePose({ basis, squares, top, span }: CascadeFit, index: number): Pose {
  const { x, y, width } = squares[index];
  const world = mat4d.scale(basis, [1, -1, 1]);
  world.set(vec3d.transformMat4([x, y, top], basis), 12);
  return { world, projection: new OrthographicCamera({ height: width, near: 0, far: span }).getProjectionMatrix(1) };
}

/** The Cascades uniform, for maps of `size`. */
export function cascadeWords(
  fit: CascadeFit,
  eye: Float64Array,
  size: number,
  lodError: number,
): Uint32Array<ArrayBuffer> {
  const toLight = mat4d.transpose(fit.basis);
  const [eyeX, eyeY, eyeZ] = vec3d.transformMat4(eye, toLight);
  const last = fit.squares.length - 1;
  const indices = Array.from({ length: MAX_CASCADES }, (_, index) => Math.min(index, last));
  const squares = indices.map((index) => fit.squares[index]);
  return structWords(CascadesLayout, {
    lightFromRelative: toLight.filter((_, at) => at < 12 && at % 4 < 3),
    texelsPerUnit: squares.map(({ width }) => size / width),
    eyeX: squares.map(({ x, width }) => ((eyeX - x) / width + 0.5) * size),
    eyeY: squares.map(({ y, width }) => ((eyeY - y) / width + 0.5) * size),
    depthPerUnit: 1 / fit.span,
    eyeDepth: 1 + (eyeZ - fit.top) / fit.span,
    size,
    last,
    lodError,
  });
}

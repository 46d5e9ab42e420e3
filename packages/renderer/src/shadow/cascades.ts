// Fits the sun's maps. The widest holds all of the scene that is in reach. Finer ones, each narrower by
// a power of two, lie in front of the camera when it is near enough to need them. Widths and places move in steps, by
// whole texels, so shadows do not shimmer and a map is seldom drawn again.

import { type Bounds, OrthographicCamera } from '@ashlar/core';
import { mat4d, transformBounds, vec3d } from '@ashlar/core/internal';
import { CascadesLayout, MAX_CASCADES, structWords } from '@ashlar/wgsl';
import { isOrthographic, type Pose } from '../frame/viewpoint.ts';
import { distanceTo, nearestOf } from './reach.ts';

/** A map's centre moves in steps of its width over this, which divides every map size. */
const PLACES = 16;
/** The finest map is this many times as wide as the view is where it meets the scene. */
const VIEWS_ACROSS = 4;
/** From the widest map to the finest. */
const MOST_HALVINGS = 24;
/** In perspective, a finer map's centre lies this share of its width past that place. */
const LEAD = 0.3;
/** A map is this much wider than what it holds, for the steps of its centre and for the widest filter. */
const MARGIN = 1.1;
/** Depths span at least this share of the widest map, for a flat scene that faces the sun. */
const LEAST_SPAN = 1 / 64;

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
  const stepUp = (length: number): number => 2 ** (Math.ceil(4 * Math.log2(Math.max(length * MARGIN, 1e-9))) / 4);
  const place = (value: number, width: number): number => (Math.round((value / width) * PLACES) * width) / PLACES;
  const square = ([x, y]: Iterable<number>, width: number): CascadeFit['squares'][number] => ({
    x: place(x, width),
    y: place(y, width),
    width,
  });

  const widest = stepUp(Math.max(extent[0], extent[1]));
  const { distance, viewWidth } = whereViewMeets(scene, camera);
  const halvings = Math.min(Math.max(Math.floor(Math.log2(widest / (VIEWS_ACROSS * viewWidth))), 0), MOST_HALVINGS);
  const finer = Math.min(Math.ceil(halvings / 2), MAX_CASCADES - 1);
  const squares = Array.from({ length: finer }, (_, index) => {
    const width = widest / 2 ** Math.round((halvings * (finer - index)) / finer);
    const ahead = isOrthographic(camera) ? distance : distance + LEAD * width;
    const center = vec3d.addScaled(camera.world.slice(12, 15), camera.world.slice(8, 11), -ahead);
    return square(vec3d.transformMat4(center, toLight), width);
  });
  const span = stepUp(Math.max(extent[2], widest * LEAST_SPAN));
  return { basis, squares: [...squares, square(middle, widest)], top: place(middle[2], span) + span / 2, span };
}

/** How far ahead of the eye the scene is, and how wide the view is there. */
function whereViewMeets(scene: Bounds, camera: Pose): { distance: number; viewWidth: number } {
  const diagonal = 2 * Math.hypot(1 / camera.projection[0], 1 / camera.projection[5]);
  if (isOrthographic(camera)) return { distance: middleAlongAxis(scene, camera), viewWidth: diagonal / 2 };
  const distance = distanceTo(scene, camera);
  return { distance, viewWidth: diagonal * Math.max(distance, nearestOf(camera)) };
}

/** How far ahead a box's middle is, but no nearer or farther than the camera's axis runs through the box. */
function middleAlongAxis({ min, max }: Bounds, camera: Pose): number {
  let [middle, enters, leaves] = [0, -Infinity, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const [eye, forward] = [camera.world[12 + axis], -camera.world[8 + axis]];
    middle += ((min[axis] + max[axis]) / 2 - eye) * forward;
    if (Math.abs(forward) < 1e-6) continue;
    const sides = [min, max].map((corner) => (corner[axis] - eye) / forward);
    [enters, leaves] = [Math.max(enters, Math.min(...sides)), Math.min(leaves, Math.max(...sides))];
  }
  return Math.min(Math.max(middle, enters), leaves);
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

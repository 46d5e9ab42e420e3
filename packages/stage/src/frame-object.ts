import { AshlarError, type Bounds, type Object3D, PerspectiveCamera, type Vector3Like } from '@ashlar/core';
import { toTriple } from '@ashlar/core/internal';
import { vec3d } from 'wgpu-matrix';
import { Extent, type Triple } from './extent.ts';
import { Model } from './model.ts';
import { visiblePlacements } from './shapes.ts';

/** The parts of a view that `frameObject` is not to choose. */
export interface FrameObjectOptions {
  /** Where the camera stands. Default: just far enough from the target to see the whole object. */
  readonly eye?: Vector3Like;
  /** Where it looks. Default: the middle of the object's box, or without `eye`, beside it so as to centre the outline. */
  readonly target?: Vector3Like;
}

/** Two opposite sides of a frustum that touch the object. They meet `distance` behind its middle and `shift` beside it. */
interface Planes {
  readonly slope: number;
  readonly distance: number;
  readonly shift: number;
}

/** The default view is from the front (+z), turned 30° toward +x and raised by 20°; for a model of blocks, by 35°. */
const [YAW, PITCH, BLOCKS_PITCH] = [30, 20, 35].map((degrees) => (degrees * Math.PI) / 180);
const RIGHT = [Math.cos(YAW), 0, -Math.sin(YAW)];

/** The share of the way from the picture's middle to its edge that the object may take. */
const FILL = 0.92;
/** Each halves the error in centring, and may read every vertex twice. */
const NARROWING_STEPS = 4;
/** The near plane, as a share of the object's size or of the distance to the target. Reversed depth makes it free. */
const NEAR_SHARE = 1e-4;

/**
 * Points a camera at an object's visible content, as it is posed now, so that it fills a picture of the given `aspect`
 * (width over height), and sets its near plane to suit their size. Returns the point that it looks at. The camera should
 * have no parent.
 *
 * @example
 * controls.target.copy(frameObject(camera, model, canvas.width / canvas.height));
 */
export function frameObject(
  camera: PerspectiveCamera,
  object: Object3D,
  aspect: number,
  options: FrameObjectOptions = {},
): [number, number, number] {
  if (!(camera instanceof PerspectiveCamera)) {
    throw new AshlarError('bad-camera', 'frameObject places a PerspectiveCamera only. Pass one first.');
  }
  if (typeof aspect !== 'number' || aspect < 0) {
    throw new AshlarError('bad-camera', `The aspect must be a positive number, width over height, not ${aspect}.`);
  }
  // A canvas that is hidden, or not yet laid out, has no shape.
  const shape = aspect > 0 && Number.isFinite(aspect) ? aspect : 1;
  const extent = new Extent(visiblePlacements(object));
  const { min, max }: Bounds = extent.bounds() ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const size = vec3d.distance([...min], [...max]);
  const middle = toTriple(options.target ?? vec3d.lerp([...min], [...max], 0.5));
  const slope = FILL * Math.tan((camera.fov * Math.PI) / 360);
  const { eye, target } = options.eye
    ? { eye: toTriple(options.eye), target: middle }
    : standBack(extent, size, middle, backOf(object), [slope * shape, slope], !options.target);
  // An eye in the very middle has no direction to the target, and looks ahead instead.
  if (vec3d.distance(eye, target) === 0) target[2] -= size || 1;

  camera.position.copy(eye);
  camera.lookAt(target);
  const distance = vec3d.distance(eye, target);
  camera.near = NEAR_SHARE * Math.min(size || distance, Math.max(distance, NEAR_SHARE * size));
  return target;
}

/** The direction from the target to the eye. */
function backOf(object: Object3D): Triple {
  let pitch = PITCH;
  object.traverse((part) => {
    if (part instanceof Model && part.mesher) pitch = BLOCKS_PITCH;
  });
  return [Math.sin(YAW) * Math.cos(pitch), Math.sin(pitch), Math.cos(YAW) * Math.cos(pitch)];
}

/**
 * The closest view in which each side plane of the frustum clears the object. `slopes` are those of the planes, across
 * and up. Near parts loom larger, so sliding the view toward them, where that is allowed, lets it come closer.
 */
function standBack(
  extent: Extent,
  size: number,
  middle: Triple,
  back: Triple,
  slopes: readonly [number, number],
  slides: boolean,
): { eye: Triple; target: Triple } {
  // With nothing to see, any distance serves.
  if (size === 0) return { eye: toTriple(vec3d.add(middle, back)), target: middle };
  const clearance = (normal: ArrayLike<number>): number => extent.reach(normal) - vec3d.dot(toTriple(normal), middle);
  const touching = (side: ArrayLike<number>, slope: number): Planes => {
    const [low, high] = [-1, 1].map((sign) => clearance(vec3d.addScaled(back, toTriple(side), sign / slope)));
    return { slope, distance: slides ? (low + high) / 2 : Math.max(low, high), shift: (slope * (high - low)) / 2 };
  };
  const up = vec3d.cross(back, RIGHT);
  const widest = [touching(RIGHT, slopes[0]), touching(up, slopes[1])];
  // A needle that points at the eye would touch it, and a target in front of the object would be behind it.
  const distance = Math.max(widest[0].distance, widest[1].distance, Math.max(clearance(back), 0) + size / 100);

  const target: Triple = [...middle];
  for (const [axis, side] of slides ? [RIGHT, up].entries() : []) {
    // Where there is room to spare, the narrowest planes that still clear the object put its outline in the middle.
    let planes = widest[axis];
    for (let step = 1; step <= NARROWING_STEPS && planes.distance < distance; step++) {
      const narrower = touching(side, planes.slope - slopes[axis] / 2 ** step);
      if (narrower.distance <= distance) planes = narrower;
    }
    vec3d.addScaled(target, side, planes.shift, target);
  }
  return { eye: toTriple(vec3d.addScaled(target, back, distance)), target };
}

import {
  AshlarError,
  type Bounds,
  type Object3D,
  type PerspectiveCamera,
  Vector3,
  type Vector3Like,
} from '@ashlar/core';
import { Mesh } from '@ashlar/renderer';
import { vec3d } from 'wgpu-matrix';
import { Extent, type Placement, type Triple } from './extent.ts';

export interface FrameOptions {
  /** Where the camera stands. Default: just far enough from the target to see the whole object. */
  readonly eye?: Vector3Like;
  /** Where it looks. Default: the middle of the object's box. */
  readonly target?: Vector3Like;
}

/** The default view's axes: from the front (+z), turned 30° toward +x and raised by 20°. */
const [YAW, PITCH] = [Math.PI / 6, Math.PI / 9];
const BACK = [Math.sin(YAW) * Math.cos(PITCH), Math.sin(PITCH), Math.cos(YAW) * Math.cos(PITCH)];
const RIGHT = [Math.cos(YAW), 0, -Math.sin(YAW)];
const UP = vec3d.cross(BACK, RIGHT);

/** The share of the way from the picture's middle to its edge that the object may take. */
const FILL = 0.88;
/** The near plane, as a share of the object's size or of the distance to the target. Reversed depth makes it free. */
const NEAR_SHARE = 1e-4;

/**
 * Points a camera at an object's visible meshes so that they fill a picture of the given `aspect` (width over height),
 * and sets its near plane to suit their size. Returns the point that it looks at. The camera should have no parent.
 *
 * @example
 * controls.target.copy(frameObject(camera, model, canvas.width / canvas.height));
 */
export function frameObject(
  camera: PerspectiveCamera,
  object: Object3D,
  aspect: number,
  options: FrameOptions = {},
): [number, number, number] {
  if (!(aspect > 0 && Number.isFinite(aspect))) {
    throw new AshlarError('bad-camera', `The aspect must be a positive number, width over height, not ${aspect}.`);
  }
  const extent = new Extent(visiblePlacements(object));
  const { min, max }: Bounds = extent.bounds() ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const size = vec3d.distance([...min], [...max]);
  const target = toTriple(options.target ?? vec3d.lerp([...min], [...max], 0.5));
  // With nothing to see, any distance serves.
  const standOff = (): number => (size > 0 ? fittingDistance(extent, target, camera.fov, aspect, size) : 1);
  const eye = toTriple(options.eye ?? vec3d.addScaled(target, BACK, standOff()));
  // An eye in the very middle has no direction to the target, and looks ahead instead.
  if (vec3d.distance(eye, target) === 0) target[2] -= size || 1;

  camera.position.copy(eye);
  camera.lookAt(target);
  const distance = vec3d.distance(eye, target);
  camera.near = NEAR_SHARE * Math.min(size || distance, Math.max(distance, NEAR_SHARE * size));
  return target;
}

/** How far behind the target the eye must stand for each side plane of the frustum to clear the object. */
function fittingDistance(extent: Extent, target: Triple, fov: number, aspect: number, size: number): number {
  const clearance = (normal: ArrayLike<number>): number => extent.reach(normal) - vec3d.dot(toTriple(normal), target);
  const slope = FILL * Math.tan((fov * Math.PI) / 360);
  const sides = [-1, 1].flatMap((sign) => [
    vec3d.addScaled(BACK, RIGHT, sign / (slope * aspect)),
    vec3d.addScaled(BACK, UP, sign / slope),
  ]);
  // A needle that points at the eye would touch it, and a target in front of the object would be behind it.
  return Math.max(...sides.map(clearance), Math.max(clearance(BACK), 0) + size / 100);
}

function visiblePlacements(root: Object3D): Placement[] {
  const placements: Placement[] = [];
  const objects = [root];
  for (const object of objects) {
    if (!object.visible) continue;
    if (object instanceof Mesh) placements.push({ geometry: object.geometry, matrix: object.getWorldMatrix() });
    for (const child of object.children) objects.push(child);
  }
  return placements;
}

function toTriple(point: Vector3Like): Triple {
  return new Vector3().copy(point).toArray();
}

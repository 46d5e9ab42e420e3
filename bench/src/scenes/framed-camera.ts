import { type Object3D, PerspectiveCamera } from '@ashlar/core';
import { frameObject } from '@ashlar/stage';
import { orbit, type Shot } from './shot.ts';

/** A camera that orbits a model which fills its picture. */
export function framedCamera(model: Object3D, aspect: number): Pick<Shot, 'camera' | 'pose'> {
  const camera = new PerspectiveCamera();
  const target = frameObject(camera, model, aspect);
  // Close planes, as one would set them for three.js: its 24 bits of depth would fight between Ashlar's defaults.
  const distance = Math.hypot(...camera.position.toArray().map((value, axis) => value - target[axis]));
  [camera.near, camera.far] = [distance / 20, distance * 20];
  return { camera, pose: orbit(camera, target) };
}

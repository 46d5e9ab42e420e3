import { type Camera, Object3D, PerspectiveCamera } from '@ashlar/core';
import { Scene } from '@ashlar/renderer';
import { frameObject, type Model } from '@ashlar/stage';
import type { RenderFlags } from './render-flags.ts';

export interface Shot {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly model: Model;
  /** Stands at the target and carries the camera. */
  readonly turntable: Object3D;
}

/** Lights the model as it is posed now, and points a camera at it. */
export function setUpShot(model: Model, { size, eye, target, fov, near, background, sun, shadows }: RenderFlags): Shot {
  const scene = new Scene().add(model);
  if (background) scene.background = background;
  if (sun) scene.sun.direction.copy(sun);
  scene.sun.castShadow = shadows;

  const camera = new PerspectiveCamera({ fov });
  const centre = frameObject(camera, model, size.width / size.height, { eye, target });
  camera.near = near ?? camera.near;

  const turntable = new Object3D().add(camera);
  turntable.position.copy(centre);
  camera.position.copy(camera.position.toArray().map((value, axis) => value - centre[axis]));
  return { scene, camera, model, turntable };
}

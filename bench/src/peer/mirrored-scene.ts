import { type Color, linearColor } from '@ashlar/core';
import * as three from 'three';
import type { Shot } from '../scenes/shot.ts';
import { SunShadow } from './sun-shadow.ts';

/** A three.js scene and camera that follow a shot's. */
export class MirroredScene {
  readonly scene: three.Scene = new three.Scene();
  readonly camera: three.PerspectiveCamera = new three.PerspectiveCamera();
  readonly #sun = new three.DirectionalLight();
  readonly #sky = new three.HemisphereLight();
  readonly #shadow: SunShadow | undefined;
  readonly #shot: Shot;

  constructor(shot: Shot, content: three.Object3D, aspect: number) {
    this.#shot = shot;
    this.camera.aspect = aspect;
    this.scene.add(content, this.#sun, this.#sky);
    const { castShadow, shadow } = shot.scene.sun;
    if (castShadow) this.#shadow = new SunShadow(this.#sun, content, shadow.mapSize);
  }

  /** Takes over the shot's camera and light as they are now. */
  follow(): void {
    const { camera, scene } = this.#shot;
    this.camera.position.fromArray(camera.position.toArray());
    this.camera.quaternion.fromArray(camera.quaternion.toArray());
    Object.assign(this.camera, { fov: camera.fov, near: camera.near, far: camera.far }).updateProjectionMatrix();

    this.#sun.position.fromArray(scene.sun.direction.toArray());
    this.#sun.color = threeColor(scene.sun.color);
    this.#sun.intensity = scene.sun.intensity;
    this.#shadow?.follow();
    this.#sky.color = threeColor(scene.sky.color);
    this.#sky.groundColor = threeColor(scene.sky.groundColor);
    // Ashlar's sky is a radiance, and a hemisphere light an irradiance.
    this.#sky.intensity = scene.sky.intensity * Math.PI;
  }
}

export function threeColor(color: Color): three.Color {
  return new three.Color(...linearColor(color));
}

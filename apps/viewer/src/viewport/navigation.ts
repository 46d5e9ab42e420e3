import { PerspectiveCamera, Signal } from '@ashlar/core';
import { vec3d } from '@ashlar/core/internal';
import { FlyControls, frameObject, OrbitControls } from '@ashlar/stage';
import type { Exhibit, Point, Pose } from '../exhibit.ts';
import { deviceSize } from './canvas-size.ts';

/** How close and how far the user may zoom, in distances of the near plane. */
const [CLOSEST, FARTHEST] = [10, 1e7];
/** At the usual pace, flying to the point that was orbited takes this long. */
const FLIGHT_SECONDS = 4;

/** The user's camera, which orbits or flies. */
export class Navigation {
  readonly camera: PerspectiveCamera = new PerspectiveCamera();
  /** Fires at each step of a drag or a flight. */
  readonly stepped: Signal = new Signal();
  /** Until the user moves the camera, it keeps the exhibit framed as the window changes shape. */
  moved = false;

  readonly #canvas: HTMLCanvasElement;
  #controls: OrbitControls | FlyControls;
  /** In flight, the target stays this far ahead. */
  #reach = 1;
  #pace = 1;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    this.#controls = this.#listen(false);
  }

  get pose(): Pose {
    const eye = this.camera.position.toArray();
    if (this.#controls instanceof OrbitControls) return { eye, target: this.#controls.target.toArray() };
    const [x, y, z] = vec3d.transformMat4([0, 0, -this.#reach], this.camera.getWorldMatrix());
    return { eye, target: [x, y, z] };
  }
  set pose({ eye, target }: Pose) {
    this.camera.position.copy(eye);
    this.#aim(target);
    this.moved = true;
  }

  /** Changing between flying and orbiting leaves the picture as it is. */
  setFlying(flying: boolean): void {
    const { target } = this.pose;
    this.#controls.dispose();
    this.#controls = this.#listen(flying);
    this.#aim(target);
  }

  /** Multiplies the speed of flight. */
  setPace(pace: number): void {
    this.#pace = pace;
    this.#aim(this.pose.target);
  }

  frame({ scene, view }: Exhibit): void {
    const [width, height] = deviceSize(this.#canvas);
    const back = Math.max(1, ((view?.aspect ?? 0) * height) / width);
    const eye = view?.target.map((target, axis) => target + back * (view.eye[axis] - target));
    this.#aim(frameObject(this.camera, scene, width / height, { eye, target: view?.target }));
    this.moved = false;
  }

  #aim(target: Point): void {
    const controls = this.#controls;
    this.camera.lookAt(target);
    this.#reach = vec3d.length(vec3d.subtract(this.camera.position.toArray(), target));
    if (controls instanceof FlyControls) controls.speed = (this.#pace * this.#reach) / FLIGHT_SECONDS;
    else {
      controls.target.copy(target);
      controls.minDistance = CLOSEST * this.camera.near;
      controls.maxDistance = FARTHEST * this.camera.near;
    }
  }

  #listen(flying: boolean): OrbitControls | FlyControls {
    const controls = new (flying ? FlyControls : OrbitControls)(this.camera, this.#canvas);
    controls.changed.on(() => {
      this.moved = true;
      this.stepped.emit();
    });
    return controls;
  }
}

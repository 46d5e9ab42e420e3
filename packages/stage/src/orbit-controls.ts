import { OrthographicCamera, type PerspectiveCamera, Signal, Vector3 } from '@ashlar/core';
import { disposedError } from '@ashlar/core/internal';
import { vec3d } from 'wgpu-matrix';
import { checkedSetting } from './control-setting.ts';
import { listenForGestures } from './gestures.ts';
import { turned } from './heading.ts';

/** Radians that a drag across the element's height turns. */
const TURN_PER_HEIGHT = 2 * Math.PI;

/**
 * Moves a camera around a target, with y up. Drag or the arrow keys turn; with Shift, the right button or two fingers
 * they slide; the wheel, a pinch, `+` and `-` zoom. Each move starts from wherever the camera is, so a program may
 * move the camera and the target freely. The camera should have no parent.
 *
 * @example
 * const controls = new OrbitControls(camera, canvas);
 * controls.changed.on(() => renderer.render(scene, camera));
 */
export class OrbitControls {
  readonly #camera: PerspectiveCamera | OrthographicCamera;
  readonly #listening = new AbortController();
  readonly #target = new Vector3();
  readonly #changed = new Signal();
  #minDistance = 1e-12;
  #maxDistance = 1e15;

  constructor(camera: PerspectiveCamera | OrthographicCamera, element: HTMLElement) {
    this.#camera = camera;
    const { signal } = this.#listening;
    listenForGestures(
      element,
      { turn: (x, y) => this.#turn(x, y), slide: (x, y) => this.#slide(x, y), zoom: (factor) => this.#zoom(factor) },
      signal,
    );
  }

  /** The point that the camera turns about. */
  get target(): Vector3 {
    this.#checkAlive();
    return this.#target;
  }

  /** Fires after the user has moved the camera. */
  get changed(): Signal {
    this.#checkAlive();
    return this.#changed;
  }

  /** How close to the target zooming may come. For an orthographic camera, this and `maxDistance` bound its `height`. */
  get minDistance(): number {
    return this.#minDistance;
  }
  set minDistance(distance: number) {
    this.#checkAlive();
    this.#minDistance = checkedSetting('minDistance', distance);
  }

  get maxDistance(): number {
    return this.#maxDistance;
  }
  set maxDistance(distance: number) {
    this.#checkAlive();
    this.#maxDistance = checkedSetting('maxDistance', distance);
  }

  /** Stops listening, and leaves the element as it was found. */
  dispose(): void {
    this.#listening.abort();
  }

  #checkAlive(): void {
    if (this.#listening.signal.aborted) throw disposedError('OrbitControls object');
  }

  #turn(x: number, y: number): void {
    this.#place(turned(this.#offset(), -x * TURN_PER_HEIGHT, y * TURN_PER_HEIGHT));
  }

  /** Whatever lies at the target's depth follows the pointer exactly. */
  #slide(x: number, y: number): void {
    const camera = this.#camera;
    const offset = this.#offset();
    const height =
      camera instanceof OrthographicCamera
        ? camera.height
        : 2 * vec3d.length(offset) * Math.tan((camera.fov * Math.PI) / 360);
    const shift = vec3d.transformQuat([-x * height, y * height, 0], camera.quaternion.toArray());
    this.#target.copy(vec3d.add(this.#target.toArray(), shift));
    this.#place(offset);
  }

  #zoom(factor: number): void {
    const camera = this.#camera;
    const offset = this.#offset();
    const from = camera instanceof OrthographicCamera ? camera.height : vec3d.length(offset);
    // A camera that a program put outside the limits may come back, but never jumps.
    const to = Math.min(Math.max(from * factor, Math.min(from, this.#minDistance)), Math.max(from, this.#maxDistance));
    if (to === from || from === 0) return;
    if (camera instanceof OrthographicCamera) camera.height = to;
    else vec3d.scale(offset, to / from, offset);
    this.#place(offset);
  }

  #offset(): Float64Array {
    return vec3d.subtract(this.#camera.position.toArray(), this.#target.toArray());
  }

  #place(offset: Float64Array): void {
    this.#camera.position.copy(vec3d.add(this.#target.toArray(), offset));
    this.#camera.lookAt(this.#target);
    this.#changed.emit();
  }
}

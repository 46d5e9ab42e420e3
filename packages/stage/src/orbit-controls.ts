import { OrthographicCamera, type PerspectiveCamera, Signal, Vector3 } from '@ashlar/core';
import { vec3d } from 'wgpu-matrix';
import { listenForGestures } from './gestures.ts';

/** Radians that a drag across the element's height turns. */
const TURN_PER_HEIGHT = 2 * Math.PI;
/** Short of straight up and down, where the picture would flip. */
const MAX_PITCH = Math.PI / 2 - 1e-3;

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
  readonly target: Vector3 = new Vector3();
  /** Fires after the user has moved the camera. */
  readonly changed: Signal = new Signal();
  /** How close to the target zooming may come. For an orthographic camera, this and `maxDistance` bound its `height`. */
  minDistance = 1e-12;
  maxDistance = 1e15;

  readonly #camera: PerspectiveCamera | OrthographicCamera;
  readonly #listening = new AbortController();

  constructor(camera: PerspectiveCamera | OrthographicCamera, element: HTMLElement) {
    this.#camera = camera;
    const { signal } = this.#listening;
    claimInput(element, signal);
    listenForGestures(
      element,
      { turn: (x, y) => this.#turn(x, y), slide: (x, y) => this.#slide(x, y), zoom: (factor) => this.#zoom(factor) },
      signal,
    );
  }

  /** Stops listening, and leaves the element as it was found. */
  dispose(): void {
    this.#listening.abort();
  }

  #turn(x: number, y: number): void {
    const offset = this.#offset();
    const yaw = Math.atan2(offset[0], offset[2]) - x * TURN_PER_HEIGHT;
    const raised = Math.atan2(offset[1], Math.hypot(offset[0], offset[2])) + y * TURN_PER_HEIGHT;
    const pitch = Math.min(Math.max(raised, -MAX_PITCH), MAX_PITCH);
    const back = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
    this.#place(vec3d.scale(back, vec3d.length(offset)));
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
    this.target.copy(vec3d.add(this.target.toArray(), shift));
    this.#place(offset);
  }

  #zoom(factor: number): void {
    const camera = this.#camera;
    const offset = this.#offset();
    const from = camera instanceof OrthographicCamera ? camera.height : vec3d.length(offset);
    // A camera that a program put outside the limits may come back, but never jumps.
    const to = Math.min(Math.max(from * factor, Math.min(from, this.minDistance)), Math.max(from, this.maxDistance));
    if (to === from || from === 0) return;
    if (camera instanceof OrthographicCamera) camera.height = to;
    else vec3d.scale(offset, to / from, offset);
    this.#place(offset);
  }

  #offset(): Float64Array {
    return vec3d.subtract(this.#camera.position.toArray(), this.target.toArray());
  }

  #place(offset: Float64Array): void {
    this.#camera.position.copy(vec3d.add(this.target.toArray(), offset));
    this.#camera.lookAt(this.target);
    this.changed.emit();
  }
}

/** Keeps touches from scrolling the page, and lets the element take the keyboard's focus, until `signal` aborts. */
function claimInput(element: HTMLElement, signal: AbortSignal): void {
  const { touchAction } = element.style;
  const focusable = element.hasAttribute('tabindex');
  element.style.touchAction = 'none';
  if (!focusable) element.setAttribute('tabindex', '0');
  signal.addEventListener('abort', () => {
    element.style.touchAction = touchAction;
    if (!focusable) element.removeAttribute('tabindex');
  });
}

import { type PerspectiveCamera, Signal } from '@ashlar/core';
import { disposedError } from '@ashlar/core/internal';
import { vec3d } from 'wgpu-matrix';
import { checkedSetting } from './control-setting.ts';
import { type GestureHandlers, listenForGestures } from './gestures.ts';
import { turned } from './heading.ts';
import { listenForHeldKeys } from './held-keys.ts';

/** Radians that a drag across the element's height turns. */
const TURN_PER_HEIGHT = Math.PI;
/** The seconds of flight that a drag across the element's height is worth, or a zoom by a factor of e. */
const GESTURE_SECONDS = 2;
const SHIFT_GAIN = 4;

/** To the camera's right, up in the world, and behind the camera. */
const KEYS: Readonly<Record<string, readonly [number, number, number]>> = {
  KeyW: [0, 0, -1],
  KeyS: [0, 0, 1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyQ: [0, -1, 0],
  KeyE: [0, 1, 0],
  Space: [0, 1, 0],
};

/**
 * Flies a camera, with y up. Drag or the arrow keys look around; W, A, S and D fly, and Q and E sink and rise. The wheel
 * or a pinch goes forward, and two fingers or the right button slide. A program may move the camera freely. It should
 * have no parent.
 *
 * @example
 * const controls = new FlyControls(camera, canvas);
 * controls.changed.on(() => renderer.render(scene, camera));
 */
export class FlyControls {
  readonly #camera: PerspectiveCamera;
  readonly #listening = new AbortController();
  readonly #changed = new Signal();
  #speed = 10;

  constructor(camera: PerspectiveCamera, element: HTMLElement) {
    this.#camera = camera;
    const { signal } = this.#listening;
    const gestures: GestureHandlers = {
      turn: (x, y) => this.#look(x, y),
      slide: (x, y) => this.#move(this.#inWorld(-x, y, 0), GESTURE_SECONDS),
      zoom: (factor) => this.#move(this.#inWorld(0, 0, Math.log(factor)), GESTURE_SECONDS),
    };
    listenForGestures(element, gestures, signal);
    listenForHeldKeys(element, Object.keys(KEYS), (...held) => this.#fly(...held), signal);
  }

  /** Fires after the user has moved the camera, and in every frame while a key is held. */
  get changed(): Signal {
    this.#checkAlive();
    return this.#changed;
  }

  /** In units a second. It scales gestures too. Default 10. */
  get speed(): number {
    return this.#speed;
  }
  set speed(speed: number) {
    this.#checkAlive();
    this.#speed = checkedSetting('speed', speed);
  }

  /** Stops listening, and leaves the element as it was found. */
  dispose(): void {
    this.#listening.abort();
  }

  #checkAlive(): void {
    if (this.#listening.signal.aborted) throw disposedError('FlyControls object');
  }

  #look(x: number, y: number): void {
    const ahead = turned(this.#inWorld(0, 0, -1), -x * TURN_PER_HEIGHT, -y * TURN_PER_HEIGHT);
    this.#camera.lookAt(vec3d.add(this.#camera.position.toArray(), ahead));
    this.#changed.emit();
  }

  #fly(codes: ReadonlySet<string>, seconds: number, shift: boolean): void {
    const sum = vec3d.create();
    for (const code of codes) vec3d.add(sum, [...KEYS[code]], sum);
    const direction = vec3d.add(this.#inWorld(sum[0], 0, sum[2]), [0, Math.sign(sum[1]), 0]);
    this.#move(vec3d.normalize(direction), shift ? SHIFT_GAIN * seconds : seconds);
  }

  #inWorld(right: number, up: number, back: number): Float64Array {
    return vec3d.transformQuat([right, up, back], this.#camera.quaternion.toArray());
  }

  #move(direction: Float64Array, seconds: number): void {
    const { position } = this.#camera;
    const moved = vec3d.addScaled(position.toArray(), direction, this.#speed * seconds);
    if (!moved.every(Number.isFinite)) return;
    position.copy(moved);
    this.#changed.emit();
  }
}

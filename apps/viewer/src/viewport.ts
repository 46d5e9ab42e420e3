import { PerspectiveCamera, Signal } from '@ashlar/core';
import { type Renderer, Scene } from '@ashlar/renderer';
import { frameObject, OrbitControls } from '@ashlar/stage';
import { deviceSize, watchDeviceSize } from './canvas-size.ts';
import type { Exhibit } from './exhibit.ts';
import { FrameLoop } from './frame-loop.ts';
import { IdleMotion } from './idle-motion.ts';

/** How close and how far the user may zoom, in distances of the near plane. */
const [CLOSEST, FARTHEST] = [10, 1e7];
/** In a narrower picture than this, a composed view steps back to keep its sides. */
const WIDE = 1.5;

/** One exhibit on a canvas, under the user's camera. Like the command, it adds nothing to the scene. */
export class Viewport {
  readonly renderer: Renderer;
  /** Fires with the milliseconds from encoding a frame to the GPU's finish. */
  readonly drawn: Signal<[milliseconds: number]> = new Signal();
  /** Fires when a frame that nobody waits for cannot be drawn. */
  readonly failed: Signal<[error: unknown]> = new Signal();

  readonly #canvas: HTMLCanvasElement;
  readonly #camera = new PerspectiveCamera();
  readonly #controls: OrbitControls;
  readonly #frames = new FrameLoop(() => this.#draw());
  readonly #motion = new IdleMotion(() => this.redraw());
  #exhibit: Exhibit = { scene: new Scene(), dispose: () => {} };
  /** The last that was drawn without fault. */
  #proven = this.#exhibit;
  /** Until the user moves the camera, it keeps the model framed as the window changes shape. */
  #moved = false;

  constructor(renderer: Renderer, canvas: HTMLCanvasElement) {
    this.renderer = renderer;
    this.#canvas = canvas;
    this.#controls = new OrbitControls(this.#camera, canvas);
    this.#controls.changed.on(() => {
      this.#moved = true;
      this.redraw();
    });
    renderer.redrawNeeded.on(() => this.redraw());
    watchDeviceSize(canvas, () => this.redraw());
  }

  /** Takes an exhibit over and waits for its first frame. If that cannot be drawn, the one before comes back. */
  async show(exhibit: Exhibit): Promise<void> {
    let spare = exhibit;
    try {
      this.#put(exhibit);
      await this.#frames.request();
      if (this.#exhibit === exhibit) [spare, this.#proven] = [this.#proven, exhibit];
      // That frame also compiled and uploaded. The next one's time is worth showing.
      this.redraw();
    } catch (error) {
      if (this.#exhibit === exhibit) this.#put(this.#proven);
      throw error;
    } finally {
      spare.dispose();
    }
  }

  resetCamera(): void {
    this.#frameModel();
    this.redraw();
  }

  redraw(): void {
    this.#frames.request().catch((error) => this.failed.emit(error));
  }

  #put(exhibit: Exhibit): void {
    this.#exhibit = exhibit;
    this.resetCamera();
  }

  #frameModel(): void {
    const { scene, view } = this.#exhibit;
    const [width, height] = deviceSize(this.#canvas);
    const back = Math.max(1, (WIDE * height) / width);
    const eye = view?.target.map((target, axis) => target + back * (view.eye[axis] - target));
    this.#controls.target.copy(frameObject(this.#camera, scene, width / height, { eye, target: view?.target }));
    this.#controls.minDistance = CLOSEST * this.#camera.near;
    this.#controls.maxDistance = FARTHEST * this.#camera.near;
    this.#moved = false;
  }

  async #draw(): Promise<void> {
    // Resizing blanks the canvas, so it waits for the moment of drawing.
    const [width, height] = deviceSize(this.#canvas);
    if (width !== this.#canvas.width || height !== this.#canvas.height) {
      this.renderer.resize(width, height);
      if (!this.#moved) this.#frameModel();
    }
    const { scene, animated } = this.#exhibit;
    const started = performance.now();
    this.renderer.render(scene, this.#camera);
    await this.renderer.sync();
    const milliseconds = performance.now() - started;
    this.#motion.frameDrawn(milliseconds, animated && this.#welcomesMotion() ? scene.tickCounter : undefined);
    this.drawn.emit(milliseconds);
  }

  /** A software adapter would keep the processor busy. */
  #welcomesMotion(): boolean {
    const { isFallbackAdapter, architecture } = this.renderer.device.adapterInfo;
    return !isFallbackAdapter && architecture !== 'swiftshader' && !matchMedia('(prefers-reduced-motion)').matches;
  }
}

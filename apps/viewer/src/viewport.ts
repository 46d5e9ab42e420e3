import { Object3D, PerspectiveCamera, Signal } from '@ashlar/core';
import { type Renderer, Scene } from '@ashlar/renderer';
import { frameObject, OrbitControls } from '@ashlar/stage';
import { deviceSize, watchDeviceSize } from './canvas-size.ts';
import { FrameLoop } from './frame-loop.ts';

/** How close and how far the user may zoom, in distances of the near plane. */
const [CLOSEST, FARTHEST] = [10, 1e7];

/** One model on a canvas, under the user's camera. Like the command, it adds nothing to the scene. */
export class Viewport {
  readonly renderer: Renderer;
  /** Fires with the milliseconds from encoding a frame to the GPU's finish. */
  readonly drawn: Signal<[milliseconds: number]> = new Signal();
  /** Fires when a frame that nobody waits for cannot be drawn. */
  readonly failed: Signal<[error: unknown]> = new Signal();

  readonly #canvas: HTMLCanvasElement;
  readonly #scene = new Scene();
  readonly #camera = new PerspectiveCamera();
  readonly #controls: OrbitControls;
  readonly #frames = new FrameLoop(() => this.#draw());
  #model = new Object3D();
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

  /** Replaces the model and waits for its first frame. If that cannot be drawn, the model before comes back. */
  async show(model: Object3D): Promise<void> {
    const before = this.#model;
    this.#put(model);
    try {
      await this.#frames.request();
    } catch (error) {
      if (this.#model === model) this.#put(before);
      throw error;
    }
  }

  resetCamera(): void {
    this.#frameModel();
    this.redraw();
  }

  redraw(): void {
    this.#frames.request().catch((error) => this.failed.emit(error));
  }

  #put(model: Object3D): void {
    this.#scene.remove(this.#model).add(model);
    this.#model = model;
    this.resetCamera();
  }

  #frameModel(): void {
    const [width, height] = deviceSize(this.#canvas);
    this.#controls.target.copy(frameObject(this.#camera, this.#model, width / height));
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
    const started = performance.now();
    this.renderer.render(this.#scene, this.#camera);
    await this.renderer.sync();
    this.drawn.emit(performance.now() - started);
  }
}

import { PerspectiveCamera, Signal } from '@ashlar/core';
import { type Renderer, Scene } from '@ashlar/renderer';
import { frameObject, OrbitControls, type Playback } from '@ashlar/stage';
import { deviceSize, watchDeviceSize } from './canvas-size.ts';
import { DraftScale } from './draft-scale.ts';
import type { Exhibit } from './exhibit.ts';
import { FrameLoop } from './frame-loop.ts';
import { IdleMotion } from './idle-motion.ts';
import { Stillness } from './stillness.ts';

/** How close and how far the user may zoom, in distances of the near plane. */
const [CLOSEST, FARTHEST] = [10, 1e7];
/** In a narrower picture than this, a composed view steps back to keep its sides. */
const WIDE = 1.5;

/** One exhibit on a canvas, under the user's camera. Like the command, it adds nothing to the scene. */
export class Viewport {
  readonly renderer: Renderer;
  readonly camera: PerspectiveCamera = new PerspectiveCamera();
  /** Fires with the milliseconds from encoding a frame to the GPU's finish. */
  readonly drawn: Signal<[milliseconds: number]> = new Signal();
  /** Fires when a frame that nobody waits for cannot be drawn. */
  readonly failed: Signal<[error: unknown]> = new Signal();

  readonly #canvas: HTMLCanvasElement;
  readonly #controls: OrbitControls;
  readonly #frames = new FrameLoop(() => this.#draw());
  readonly #motion = new IdleMotion(() => this.redraw());
  readonly #stillness = new Stillness(() => this.#sharpen());
  #draft = new DraftScale();
  /** The canvas's size in device pixels when it was last drawn, and the share of each side that that frame had. */
  #last = { width: 0, height: 0, scale: 1 };
  /** When the last frame began, if an animation was playing then. */
  #playedAt: number | undefined;
  #exhibit: Exhibit = { scene: new Scene(), dispose: () => {} };
  /** The last that was drawn without fault. */
  #proven = this.#exhibit;
  /** Until the user moves the camera, it keeps the model framed as the window changes shape. */
  #moved = false;

  constructor(renderer: Renderer, canvas: HTMLCanvasElement) {
    this.renderer = renderer;
    this.#canvas = canvas;
    this.#controls = new OrbitControls(this.camera, canvas);
    this.#controls.changed.on(() => {
      this.#moved = true;
      this.redrawMoving();
    });
    renderer.redrawNeeded.on(() => this.redraw());
    watchDeviceSize(canvas, () => this.redraw());
  }

  get playback(): Playback | undefined {
    return this.#exhibit.playback;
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
    this.#stillness.settle();
    this.#frameModel();
    this.redraw();
  }

  redraw(): void {
    this.#frames.request().catch((error) => this.failed.emit(error));
  }

  /** For one step of a motion. If frames are slow it is drawn small, and in full once nothing moves. */
  redrawMoving(): void {
    this.#stillness.disturb();
    this.redraw();
  }

  #sharpen(): void {
    if (this.#last.scale < 1) this.redraw();
  }

  #put(exhibit: Exhibit): void {
    this.#draft = new DraftScale();
    this.#exhibit = exhibit;
    this.resetCamera();
  }

  #frameModel(): void {
    const { scene, view } = this.#exhibit;
    const [width, height] = deviceSize(this.#canvas);
    const back = Math.max(1, (WIDE * height) / width);
    const eye = view?.target.map((target, axis) => target + back * (view.eye[axis] - target));
    this.#controls.target.copy(frameObject(this.camera, scene, width / height, { eye, target: view?.target }));
    this.#controls.minDistance = CLOSEST * this.camera.near;
    this.#controls.maxDistance = FARTHEST * this.camera.near;
    this.#moved = false;
  }

  async #draw(): Promise<void> {
    const { scene, animated, playback } = this.#exhibit;
    const draft = this.#draft;
    const scale = this.#stillness.moving ? draft.scale : 1;
    const started = performance.now();
    const { shadow } = scene.sun;
    const { mapSize } = shadow;
    this.#stillness.frameStarted();
    try {
      playback?.advance((started - (this.#playedAt ?? started)) / 1000);
      this.#playedAt = playback?.playing ? started : undefined;
      this.#resize(scale);
      // An animation has the sun's maps drawn in every frame. A camera does not, and resizing them would.
      if (playback?.playing) shadow.mapSize = Math.round(mapSize * scale);
      this.renderer.render(scene, this.camera);
      await this.renderer.sync();
    } finally {
      shadow.mapSize = mapSize;
      this.#stillness.frameEnded();
    }
    const milliseconds = performance.now() - started;
    draft.frameDrawn(milliseconds, scale);
    this.#motion.frameDrawn(milliseconds, animated && this.#welcomesMotion() ? scene.tickCounter : undefined);
    this.drawn.emit(milliseconds);
    if (playback?.playing) this.redrawMoving();
  }

  /** Resizing blanks the canvas, so it waits for the moment of drawing. The page stretches a small picture to fit. */
  #resize(scale: number): void {
    const [width, height] = deviceSize(this.#canvas);
    if (!this.#moved && (width !== this.#last.width || height !== this.#last.height)) this.#frameModel();
    this.#last = { width, height, scale };
    const [drawnWidth, drawnHeight] = [width, height].map((side) => Math.ceil(side * scale));
    if (drawnWidth !== this.renderer.width || drawnHeight !== this.renderer.height) {
      this.renderer.resize(drawnWidth, drawnHeight);
    }
  }

  /** A software adapter would keep the processor busy. */
  #welcomesMotion(): boolean {
    const { isFallbackAdapter, architecture } = this.renderer.device.adapterInfo;
    return !isFallbackAdapter && architecture !== 'swiftshader' && !matchMedia('(prefers-reduced-motion)').matches;
  }
}

import { Signal, type Unsubscribe } from '@ashlar/core';
import { type Renderer, Scene } from '@ashlar/renderer';
import type { Exhibit, Pose } from '../exhibit.ts';
import { deviceSize, watchDeviceSize } from './canvas-size.ts';
import { DraftScale } from './draft-scale.ts';
import { FrameLoop } from './frame-loop.ts';
import { IdleMotion, welcomesMotion } from './idle-motion.ts';
import { Navigation } from './navigation.ts';
import { Stillness } from './stillness.ts';

/** While more sections than this wait for the mesher, full frames would only hold it up. */
const BUSY_SECTIONS = 64;

/** One exhibit on a canvas, under the user's camera. Like the command, it adds nothing to the scene. */
export class Viewport {
  readonly renderer: Renderer;
  readonly navigation: Navigation;
  /** Fires before each frame, with the scene that it will draw. */
  readonly drawing: Signal<[scene: Scene]> = new Signal();
  /** Fires with the milliseconds from encoding a frame to the GPU's finish. */
  readonly drawn: Signal<[milliseconds: number]> = new Signal();
  /** Fires when a new exhibit has been drawn without fault. */
  readonly shown: Signal<[exhibit: Exhibit]> = new Signal();
  /** Fires when a frame that nobody waits for cannot be drawn. */
  readonly failed: Signal<[error: unknown]> = new Signal();

  readonly #canvas: HTMLCanvasElement;
  readonly #frames = new FrameLoop(() => this.#draw());
  readonly #motion = new IdleMotion(() => this.redraw());
  readonly #stillness = new Stillness(() => this.#sharpen());
  #draft = new DraftScale();
  /** The canvas's size in device pixels when it was last drawn, and the share of each side that that frame had. */
  #last = { width: 0, height: 0, scale: 1 };
  /** When the last frame began, if an animation was playing then. */
  #playedAt: number | undefined;
  readonly #nothing: Exhibit = { name: '', scene: new Scene(), dispose: () => {} };
  #exhibit = this.#nothing;
  #proven = this.#nothing;
  #stopFollowing: Unsubscribe | undefined;

  constructor(renderer: Renderer, canvas: HTMLCanvasElement) {
    this.renderer = renderer;
    this.#canvas = canvas;
    this.navigation = new Navigation(canvas);
    this.navigation.stepped.on(() => this.redrawMoving());
    renderer.redrawNeeded.on(() => this.redraw());
    watchDeviceSize(canvas, () => this.redraw());
  }

  /** Whether no exhibit has been drawn yet. */
  get isEmpty(): boolean {
    return this.#proven === this.#nothing;
  }

  /** The last that was drawn without fault. */
  get exhibit(): Exhibit {
    return this.#proven;
  }

  /**
   * Takes an exhibit over and waits for its first frame. If that cannot be drawn, or `signal` aborts first, the one
   * before comes back.
   */
  async show(exhibit: Exhibit, pose?: Pose, signal?: AbortSignal): Promise<void> {
    const before = this.navigation.moved ? this.navigation.pose : undefined;
    let spare = exhibit;
    try {
      signal?.throwIfAborted();
      this.#put(exhibit, pose);
      // What the GPU has begun cannot be called back, but nobody need wait for it.
      await new Promise((resolve, reject) => {
        this.#frames.request().then(resolve, reject);
        signal?.addEventListener('abort', () => reject(signal.reason));
      });
      if (this.#exhibit !== exhibit) return;
      [spare, this.#proven] = [this.#proven, exhibit];
      this.shown.emit(exhibit);
      // That frame also compiled and uploaded. The next one's time is worth showing.
      this.redraw();
    } catch (error) {
      if (this.#exhibit === exhibit) this.#put(this.#proven, before);
      throw error;
    } finally {
      spare.dispose();
    }
  }

  /** Without a pose, it frames the exhibit. */
  moveCamera(pose?: Pose): void {
    this.#stillness.settle();
    if (pose) this.navigation.pose = pose;
    else this.navigation.frame(this.#exhibit);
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

  /** Reads from the last frame. The next waits, since the renderer may have to draw this one again first. */
  read<Value>(work: (renderer: Renderer) => Promise<Value>): Promise<Value> {
    return this.#frames.between(() => work(this.renderer));
  }

  /** Resolves when the canvas holds a frame of its full size. */
  async drawInFull(): Promise<void> {
    do {
      await this.#awaitBlocks();
      this.#stillness.settle();
      await this.#frames.request();
    } while (this.#last.scale < 1);
  }

  #sharpen(): void {
    if (this.#last.scale < 1) this.redraw();
  }

  #put(exhibit: Exhibit, pose: Pose | undefined): void {
    this.#draft = new DraftScale();
    this.#exhibit = exhibit;
    this.#stopFollowing?.();
    const { site } = exhibit;
    this.#stopFollowing = site?.meshed.on(() => {
      if (site.mesher.pendingSections > BUSY_SECTIONS) this.redrawMoving();
      else this.redraw();
    });
    // Framing also sets the near plane, so it comes first in any case.
    this.moveCamera();
    if (pose) this.moveCamera(pose);
  }

  /** Tells streamed blocks of the camera. A draft keeps the full picture's levels, so that motion swaps none. */
  #aimBlocks(): void {
    const [width, height] = deviceSize(this.#canvas);
    const view = { camera: this.navigation.camera, width, height, lodError: this.renderer.lodError };
    this.#exhibit.site?.mesher.stream?.setViews(view);
  }

  async #awaitBlocks(): Promise<void> {
    const { mesher } = this.#exhibit.site ?? {};
    this.#aimBlocks();
    // A mesher whose exhibit has been replaced meanwhile is cancelled, which is no failure of this frame.
    const isShown = (): boolean => mesher === this.#exhibit.site?.mesher;
    if (mesher?.stream) await mesher.done().catch((error) => isShown() && Promise.reject(error));
  }

  async #prepareFirstFrame(): Promise<void> {
    const exhibit = this.#exhibit;
    if (exhibit === this.#proven) return;
    // Until its stream has met the camera, a new exhibit may hold more than the GPU can.
    await this.#awaitBlocks();
    if (exhibit === this.#exhibit) {
      // A frame would compile its shaders one by one, and the browser could paint nothing meanwhile.
      this.drawing.emit(exhibit.scene);
      await this.renderer.compile(exhibit.scene, this.navigation.camera);
    }
    if (exhibit !== this.#exhibit) await this.#prepareFirstFrame();
  }

  async #draw(): Promise<void> {
    if (this.#exhibit !== this.#proven) await this.#prepareFirstFrame();
    const { scene, animated, playback } = this.#exhibit;
    const draft = this.#draft;
    const scale = this.#stillness.moving ? draft.scale : 1;
    const started = performance.now();
    const { shadow } = scene.sun;
    const { mapSize } = shadow;
    this.#stillness.frameStarted();
    try {
      playback?.advance((started - (this.#playedAt ?? started)) / 1000);
      this.#playedAt = playback?.isPlaying ? started : undefined;
      this.#resize(scale);
      // An animation has the sun's maps drawn in every frame. A camera does not, and resizing them would.
      if (playback?.isPlaying) shadow.mapSize = Math.round(mapSize * scale);
      this.#aimBlocks();
      this.drawing.emit(scene);
      this.renderer.render(scene, this.navigation.camera);
      await this.renderer.sync();
    } finally {
      shadow.mapSize = mapSize;
      this.#stillness.frameEnded();
    }
    const milliseconds = performance.now() - started;
    draft.frameDrawn(milliseconds, scale);
    const ticks = animated && welcomesMotion(this.renderer.device);
    this.#motion.frameDrawn(milliseconds, ticks ? scene.tickCounter : undefined);
    this.drawn.emit(milliseconds);
    if (playback?.isPlaying) this.redrawMoving();
  }

  /** Resizing blanks the canvas, so it waits for the moment of drawing. The page stretches a small picture to fit. */
  #resize(scale: number): void {
    const [width, height] = deviceSize(this.#canvas);
    const reshaped = width !== this.#last.width || height !== this.#last.height;
    if (reshaped && !this.navigation.moved) this.navigation.frame(this.#exhibit);
    this.#last = { width, height, scale };
    const [drawnWidth, drawnHeight] = [width, height].map((side) => Math.ceil(side * scale));
    // With the ratio, outlines keep their width on a dense screen, and in a draft.
    const ratio = devicePixelRatio * scale;
    const { renderer } = this;
    if (drawnWidth !== renderer.width || drawnHeight !== renderer.height || ratio !== renderer.frameBuffer.pixelRatio) {
      renderer.resize(drawnWidth / ratio, drawnHeight / ratio, ratio);
    }
  }
}

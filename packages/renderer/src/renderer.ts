import type { AshlarError, Camera, Pixels, Signal } from '@ashlar/core';
import type { RenderGraph } from '@ashlar/graph';
import type { WorldRenderEvents } from './events/world-render-events.ts';
import { hasFeatures, loadFeatures } from './features/load.ts';
import type { Picked } from './frame/pick.ts';
import type { Overflow } from './frame/queues.ts';
import type { Rasterizer, ToneMapping, View } from './frame/settings.ts';
import { FrameBuffer } from './frame-buffer/frame-buffer.ts';
import { Recorder } from './frame-buffer/recorder.ts';
import { type FrameStats, readStats } from './frame-stats.ts';
import { Hooks } from './hooks.ts';
import { contextOf } from './output/present.ts';
import { type RendererOptions, settingsOf } from './renderer-options.ts';
import type { Scene } from './scene/scene.ts';
import type { ShadowHelper } from './shadow/shadow-helper.ts';
import { DeviceKeeper } from './submission/device-keeper.ts';
import { Executor } from './submission/executor.ts';

/**
 * Starts a renderer, or fails with the code `no-webgpu`.
 *
 * @example
 * const renderer = await createRenderer({ canvas });
 * renderer.render(scene, camera);
 */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  const { preload = !options.canvas } = options;
  const [started, loaded] = await Promise.allSettled([DeviceKeeper.start(options), preload && loadFeatures()]);
  if (started.status === 'rejected') throw started.reason;
  const keeper = started.value;
  try {
    if (loaded.status === 'rejected') throw loaded.reason;
    return new Renderer(keeper, options);
  } catch (error) {
    keeper.dispose();
    throw error;
  }
}

/** Draws scenes. Make one with `createRenderer`. */
export class Renderer {
  /** The frame on the canvas is incomplete, or gone. An application that draws only on demand should draw again. */
  readonly redrawNeeded: Signal;
  /** A GPU queue was too short for a frame, and has been grown. */
  readonly overflowed: Signal<[overflow: Overflow]>;
  /** The device was lost and has been replaced. Make your own GPU objects anew: the last frame is drawn again next. */
  readonly deviceRestored: Signal;
  /**
   * An object's transform, a listener, an overlay, an effect or a blit shader failed, and the frame went on
   * without it. Or memory ran out, or a lost device could not be replaced.
   */
  readonly failed: Signal<[error: AshlarError]>;
  /** For frames of more than one scene: layers, render targets, blits and post-processing. */
  readonly frameBuffer: FrameBuffer;
  /** Where listeners add quads, lines and passes to the drawing of each scene. */
  readonly events: WorldRenderEvents;
  /** @internal */
  readonly shadowHelpers: ShadowHelper[];
  readonly #executor: Executor;
  readonly #recorder: Recorder;

  /** @internal */
  constructor(keeper: DeviceKeeper, options: RendererOptions) {
    const { canvas, initialQueueCapacity } = options;
    const settings = settingsOf(options, keeper.device);
    const hooks = new Hooks();
    this.#executor = new Executor(keeper, hooks, { canvas: canvas && contextOf(canvas), initialQueueCapacity });
    this.#recorder = new Recorder(this.#executor, settings);
    this.frameBuffer = new FrameBuffer(this.#recorder, this.#executor);
    this.redrawNeeded = hooks.redrawNeeded;
    this.overflowed = hooks.overflowed;
    this.deviceRestored = hooks.deviceRestored;
    this.failed = hooks.failed;
    this.events = hooks.events;
    this.shadowHelpers = hooks.shadowHelpers;
  }

  /** Another after `deviceRestored`, as is `graph`. */
  get device(): GPUDevice {
    return this.#executor.keeper.device;
  }

  /** The last frame's, for its diagram and its timings. */
  get graph(): RenderGraph {
    return this.#executor.frame.graph;
  }

  /** Of the output, in its own pixels, as is `height`. */
  get width(): number {
    return this.#recorder.settings.width;
  }

  get height(): number {
    return this.#recorder.settings.height;
  }

  /** This and the next four are as in `RendererOptions`, and can change at any time. */
  get rasterizer(): Rasterizer {
    return this.#recorder.settings.rasterizer;
  }
  set rasterizer(rasterizer: Rasterizer) {
    this.#recorder.change({ rasterizer });
  }

  get view(): View {
    return this.#recorder.settings.view;
  }
  set view(view: View) {
    this.#recorder.change({ view });
  }

  get toneMapping(): ToneMapping {
    return this.#recorder.settings.toneMapping;
  }
  set toneMapping(toneMapping: ToneMapping) {
    this.#recorder.change({ toneMapping });
  }

  get lodError(): number {
    return this.#recorder.settings.lodError;
  }
  set lodError(lodError: number) {
    this.#recorder.change({ lodError });
  }

  get occlusionCulling(): boolean {
    return this.#recorder.settings.occlusionCulling;
  }
  set occlusionCulling(occlusionCulling: boolean) {
    this.#recorder.change({ occlusionCulling });
  }

  /** What the user points at: assign a result of `pick`. If it is a block, that gets an outline. */
  get picked(): Picked | undefined {
    return this.#executor.hooks.picked;
  }
  set picked(picked: Picked | undefined) {
    this.#executor.hooks.picked = picked;
  }

  /** The output becomes `width` x `height` times `pixelRatio`. The canvas follows when the next frame is drawn. */
  resize(width: number, height: number, pixelRatio = 1): void {
    this.frameBuffer.resize(width, height, pixelRatio);
  }

  /** Clears to the scene's background, draws it and displays the frame. It never waits for the GPU. */
  render(scene: Scene, camera: Camera): void {
    this.#record(scene, camera);
    this.frameBuffer.display();
  }

  /**
   * Uploads a scene and compiles its shaders on several threads, so that its first frame comes sooner. Listeners are
   * called as for a frame, but nothing is drawn, and there is no frame to read until the next `render`.
   */
  compile(scene: Scene, camera: Camera): Promise<void> {
    return this.#recorder.compile(() => this.#record(scene, camera));
  }

  /** Waits until the GPU has finished the frames submitted so far. By then, any overflow in them has been reported. */
  sync(): Promise<void> {
    return this.#recorder.sync();
  }

  /** The last frame, whole: if a queue overflowed, it is drawn again first. */
  getPixels(): Promise<Pixels> {
    return this.#recorder.getPixels();
  }

  /** What the last frame shows at a pixel, counted from the top left. Undefined for the background. */
  async pick(x: number, y: number): Promise<Picked | undefined> {
    if (!hasFeatures()) await loadFeatures();
    return (await this.#recorder.readWhole((frame) => frame.pick(x, y)))[0];
  }

  /** The last frame's counts and timings. */
  getStats(): Promise<FrameStats> {
    return readStats(this.#recorder, this.device);
  }

  /** Frees all that the renderer has on the GPU. A second call does nothing. */
  dispose(): void {
    this.#executor.dispose();
  }

  #record(scene: Scene, camera: Camera): void {
    this.#recorder.recordScene(scene, () => {
      this.frameBuffer.clear(scene?.background);
      this.frameBuffer.draw(scene, camera);
    });
  }
}

import { AshlarError, type Camera, type Pixels, type Signal } from '@ashlar/core';
import type { RenderGraph } from '@ashlar/graph';
import { DeviceKeeper } from './device-keeper.ts';
import type { WorldRenderEvents } from './events/world-render-events.ts';
import { hasFeatures, loadFeatures } from './features/load.ts';
import type { Picked } from './frame/pick.ts';
import type { Overflow } from './frame/queues.ts';
import { checkedSettings, type Rasterizer, type SamplingMode, type ToneMapping, type View } from './frame/settings.ts';
import { FrameBuffer } from './frame-buffer/frame-buffer.ts';
import { contextOf } from './output/present.ts';
import { Recorder } from './recorder.ts';
import type { Scene } from './scene/scene.ts';
import type { ShadowHelper } from './shadow/shadow-helper.ts';

/** What `createRenderer` takes. */
export interface RendererOptions {
  /** Where frames are shown. Without one they are only read back, with `getPixels`. */
  readonly canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** In pixels. Default: the canvas's size, or 1280x720. */
  readonly width?: number;
  readonly height?: number;
  /** Where devices come from. Default `navigator.gpu`; in Node, pass `await createGpu()` from `@ashlar/headless`. */
  readonly gpu?: GPU;
  /** A device of your own, which the renderer never destroys. If it is lost, the next comes from `gpu`. */
  readonly device?: GPUDevice;
  /** Default `'compute'`. */
  readonly rasterizer?: Rasterizer;
  /** Default `'color'`. */
  readonly view?: View;
  /** Default `'neutral'`. */
  readonly toneMapping?: ToneMapping;
  /** Default `'none'`. */
  readonly samplingMode?: SamplingMode;
  /** How far, in pixels, a coarser level of detail may stray. With 0, every triangle is drawn. Default 1. */
  readonly lodError?: number;
  /** Skips clusters that lie behind others. It changes no pixel. Default `true`. */
  readonly occlusionCulling?: boolean;
  /**
   * Whether to fetch all of the renderer's code now. Otherwise what a plain picture does without is fetched when a frame
   * first needs it, and frames wait until it is there. Default: true if there is no canvas.
   */
  readonly preload?: boolean;
  /** The items that each GPU queue starts with room for. Default: chosen by the scene and the picture's size. */
  readonly initialQueueCapacity?: number;
}

/** What the last frame drew, and what it cost. */
export interface FrameStats {
  /** Those in the scene, and those of the clusters that survived culling. */
  readonly triangles: { readonly source: number; readonly rasterized: number };
  /** In buffers and textures. */
  readonly gpuBytes: number;
  /** Milliseconds by pass: on the GPU where the device has timestamps, otherwise spent recording. */
  readonly passes: Readonly<Record<string, number>>;
  readonly adapter: string;
}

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
  readonly overflowed: Signal<[overflow: Overflow]>;
  /** The device was lost and has been replaced, and the last frame drawn again. */
  readonly deviceRestored: Signal;
  /** An object's transform, a listener, an overlay, an effect or a blit shader failed, and the frame went on without it. */
  readonly failed: Signal<[error: AshlarError]>;
  /** For frames of more than one scene: layers, render targets, blits and post-processing. */
  readonly frameBuffer: FrameBuffer;
  readonly events: WorldRenderEvents;
  /** @internal */
  readonly shadowHelpers: ShadowHelper[];
  readonly #recorder: Recorder;

  /** @internal */
  constructor(keeper: DeviceKeeper, options: RendererOptions) {
    const { canvas, rasterizer = 'compute', view = 'color', toneMapping = 'neutral', samplingMode = 'none' } = options;
    const sides = [options.width ?? canvas?.width ?? 1280, options.height ?? canvas?.height ?? 720];
    // A canvas that is hidden has no size yet.
    const [width, height] = sides.map((side) => (canvas && side === 0 ? 1 : side));
    const { lodError = 1, occlusionCulling = true, initialQueueCapacity } = options;
    if (initialQueueCapacity !== undefined && !(Number.isInteger(initialQueueCapacity) && initialQueueCapacity > 0)) {
      throw new AshlarError(
        'bad-option',
        `initialQueueCapacity is a whole number from 1, not ${initialQueueCapacity}.`,
      );
    }
    const settings = checkedSettings(
      { width, height, pixelRatio: 1, samplingMode, rasterizer, view, toneMapping, lodError, occlusionCulling },
      keeper.device,
    );
    const recorder = new Recorder(keeper, settings, canvas && contextOf(canvas), initialQueueCapacity);
    this.#recorder = recorder;
    this.frameBuffer = new FrameBuffer(recorder);
    this.redrawNeeded = recorder.redrawNeeded;
    this.overflowed = recorder.overflowed;
    this.deviceRestored = recorder.deviceRestored;
    this.failed = recorder.failed;
    this.events = recorder.events;
    this.shadowHelpers = recorder.shadowHelpers;
  }

  /** Another after `deviceRestored`, as is `graph`. */
  get device(): GPUDevice {
    return this.#recorder.device;
  }

  /** The last frame's, for its diagram and its timings. */
  get graph(): RenderGraph {
    return this.#recorder.frame.graph;
  }

  get width(): number {
    return this.#recorder.settings.width;
  }

  get height(): number {
    return this.#recorder.settings.height;
  }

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
    return this.#recorder.picked;
  }
  set picked(picked: Picked | undefined) {
    this.#recorder.picked = picked;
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
    return this.#recorder.getPixels(undefined, undefined);
  }

  /** What the last frame shows at a pixel, counted from the top left. Undefined for the background. */
  async pick(x: number, y: number): Promise<Picked | undefined> {
    if (!hasFeatures()) await loadFeatures();
    return (await this.#recorder.readWhole((frame) => frame.pick(x, y)))[0];
  }

  async getStats(): Promise<FrameStats> {
    const [{ timings, source, gpuBytes }, { visibleTriangles }] = await this.#recorder.readWhole(async (frame) => ({
      source: frame.sourceTriangles,
      gpuBytes: frame.gpuBytes,
      timings: await frame.graph.measure(),
    }));
    const { description, vendor, architecture } = this.device.adapterInfo;
    return {
      triangles: { source, rasterized: visibleTriangles },
      gpuBytes,
      passes: Object.fromEntries(timings),
      adapter: description || `${vendor} ${architecture}`.trim() || 'unknown',
    };
  }

  /** Frees all that the renderer has on the GPU. A second call does nothing. */
  dispose(): void {
    this.#recorder.dispose();
  }

  #record(scene: Scene, camera: Camera): void {
    this.#recorder.recordScene(scene, () => {
      this.frameBuffer.clear(scene?.background);
      this.frameBuffer.draw(scene, camera);
    });
  }
}

import { AshlarError, Camera, type Pixels, Signal } from '@ashlar/core';
import { clusterizerReady } from '@ashlar/mesh/internal';
import { DeviceKeeper } from './device-keeper.ts';
import { Frame } from './frame/frame.ts';
import type { Picked } from './frame/pick.ts';
import { configureCanvas } from './frame/picture.ts';
import type { Overflow, QueueReport } from './frame/queues.ts';
import { checkedSettings, type Rasterizer, type Settings, type ToneMapping, type View } from './frame/settings.ts';
import { Scene } from './scene/scene.ts';
import type { ShadowHelper } from './shadow/shadow-helper.ts';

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
  /** The items that each GPU queue starts with room for. Default: chosen by the scene and the picture's size. */
  readonly initialQueueCapacity?: number;
}

/** Of the last frame. */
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
  const [keeper] = await Promise.all([DeviceKeeper.start(options), clusterizerReady()]);
  try {
    return new Renderer(keeper, options);
  } catch (error) {
    keeper.dispose();
    throw error;
  }
}

/** Draws scenes. Make one with `createRenderer`. */
export class Renderer {
  /** The frame on the canvas is incomplete, or gone. An application that draws only on demand should draw again. */
  readonly redrawNeeded: Signal = new Signal();
  readonly overflowed: Signal<[overflow: Overflow]> = new Signal();
  /** The device was lost and has been replaced, and the last frame drawn again. */
  readonly deviceRestored: Signal = new Signal();

  /** @internal */
  readonly shadowHelpers: ShadowHelper[] = [];

  readonly #keeper: DeviceKeeper;
  readonly #context: GPUCanvasContext | undefined;
  readonly #initialQueueCapacity: number | undefined;
  #settings: Settings;
  #frame: Frame;
  #last: [Scene, Camera, Settings] | undefined;

  /** @internal */
  constructor(keeper: DeviceKeeper, options: RendererOptions) {
    const { canvas, rasterizer = 'compute', view = 'color', toneMapping = 'neutral', initialQueueCapacity } = options;
    const { width = canvas?.width ?? 1280, height = canvas?.height ?? 720 } = options;
    if (initialQueueCapacity !== undefined && !(Number.isInteger(initialQueueCapacity) && initialQueueCapacity > 0)) {
      throw new AshlarError(
        'bad-option',
        `initialQueueCapacity is a whole number from 1, not ${initialQueueCapacity}.`,
      );
    }
    this.#keeper = keeper;
    this.#initialQueueCapacity = initialQueueCapacity;
    this.#settings = checkedSettings({ width, height, rasterizer, view, toneMapping }, keeper.device);
    this.#context = canvas && contextOf(canvas);
    this.#frame = this.#createFrame();
    keeper.replaced.on(() => this.#restore());
  }

  /** Another after `deviceRestored`. */
  get device(): GPUDevice {
    return this.#keeper.device;
  }

  get width(): number {
    return this.#settings.width;
  }

  get height(): number {
    return this.#settings.height;
  }

  get rasterizer(): Rasterizer {
    return this.#settings.rasterizer;
  }
  set rasterizer(rasterizer: Rasterizer) {
    this.#change({ rasterizer });
  }

  get view(): View {
    return this.#settings.view;
  }
  set view(view: View) {
    this.#change({ view });
  }

  get toneMapping(): ToneMapping {
    return this.#settings.toneMapping;
  }
  set toneMapping(toneMapping: ToneMapping) {
    this.#change({ toneMapping });
  }

  /** Sets the size of the next frames, in pixels. The canvas follows when the next is drawn. */
  resize(width: number, height: number): void {
    this.#change({ width, height });
  }

  /** Uploads what has changed and submits a frame. It never waits for the GPU. */
  render(scene: Scene, camera: Camera): void {
    if (!(scene instanceof Scene && camera instanceof Camera)) {
      throw new AshlarError('bad-argument', 'render() takes a Scene and then a camera.');
    }
    this.#last = [scene, camera, this.#settings];
    this.#keeper.submit(() => this.#draw(scene, camera, this.#settings));
  }

  /** Waits until the GPU has finished the frames submitted so far. By then, any overflow in them has been reported. */
  async sync(): Promise<void> {
    await this.#keeper.read(() => this.#frame.check());
  }

  /** The last frame, whole: if a queue overflowed, it is drawn again first. */
  async getPixels(): Promise<Pixels> {
    return (await this.#readWhole((frame) => frame.readPixels(), true))[0];
  }

  /** What the last frame shows at a pixel, counted from the top left. Undefined for the background. */
  async pick(x: number, y: number): Promise<Picked | undefined> {
    return (await this.#readWhole((frame) => frame.pick(x, y)))[0];
  }

  async getStats(): Promise<FrameStats> {
    const [{ timings, source, gpuBytes }, { visibleTriangles }] = await this.#readWhole(async (frame) => ({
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
    if (this.#keeper.disposed) return;
    for (const helper of [...this.shadowHelpers]) helper.dispose();
    this.#frame.dispose();
    this.#context?.unconfigure();
    this.#keeper.dispose();
  }

  #change(changes: Partial<Settings>): void {
    this.#settings = checkedSettings({ ...this.#settings, ...changes }, this.device);
  }

  #draw(scene: Scene, camera: Camera, settings: Settings): void {
    const canvas = this.#context?.canvas;
    if (canvas && canvas.width !== settings.width) canvas.width = settings.width;
    if (canvas && canvas.height !== settings.height) canvas.height = settings.height;
    this.#frame.render(scene, camera, settings, this.shadowHelpers);
  }

  async #readWhole<Value>(
    read: (frame: Frame) => Promise<Value>,
    onlyThisFrame = false,
  ): Promise<[Value, QueueReport]> {
    for (;;) {
      const asked = this.#last;
      const result = await this.#keeper.read(() => Promise.all([read(this.#frame), this.#frame.check()]));
      if (result[1].whole) return result;
      if (onlyThisFrame && asked !== this.#last) {
        throw new AshlarError(
          'frame-replaced',
          'The frame had to be drawn again, but render() has been called since. Await getPixels() before the next frame.',
        );
      }
      this.#keeper.submit(() => this.#frame.redraw());
    }
  }

  #createFrame(): Frame {
    if (this.#context) configureCanvas(this.#context, this.device);
    const state = {
      device: this.device,
      initialQueueCapacity: this.#initialQueueCapacity,
      onOutdated: () => this.redrawNeeded.emit(),
      onOverflow: (overflow: Overflow) => {
        this.overflowed.emit(overflow);
        this.redrawNeeded.emit();
      },
    };
    return new Frame(state, this.#context, (work) => this.#keeper.background(work));
  }

  #restore(): void {
    this.#frame.dispose();
    this.#frame = this.#createFrame();
    const last = this.#last;
    if (last) this.#keeper.submit(() => this.#draw(...last));
    this.deviceRestored.emit();
    this.redrawNeeded.emit();
  }
}

function contextOf(canvas: HTMLCanvasElement | OffscreenCanvas): GPUCanvasContext {
  const context = canvas.getContext?.('webgpu') as GPUCanvasContext | null;
  if (context) return context;
  throw new AshlarError('bad-canvas', 'The canvas gives no WebGPU context. It may already have a 2D or WebGL one.');
}

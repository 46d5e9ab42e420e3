import type { BlitOptions, BlitSource } from '@ashlar/blit';
import { AshlarError, Camera, type Color, type Pixels } from '@ashlar/core';
import type { PostProcessor } from '@ashlar/post';
import { checkedSettings, maxSide, type SamplingMode } from '../frame/settings.ts';
import { Scene } from '../scene/scene.ts';
import type { Executor } from '../submission/executor.ts';
import {
  areaOf,
  checkedDepthMap,
  checkTarget,
  outputSide,
  type Plane,
  placedCopy,
  planeIndex,
  planeOf,
  type RenderTargetBorder,
  withAlpha,
} from './arguments.ts';
import type { ClippingPlane, DepthMapParameters, TargetArea } from './commands.ts';
import type { Overlay, PaintListener } from './painting.ts';
import type { Recorder } from './recorder.ts';
import { RenderTarget } from './render-target.ts';

/**
 * A frame, step by step. Its calls are recorded, and drawn in order by `display()`. Colour and depth last from one
 * frame to the next until they are cleared.
 *
 * @example
 * const { frameBuffer } = renderer;
 * frameBuffer.clear('#87ceeb');
 * frameBuffer.draw(world, camera);
 * frameBuffer.clearZBufferOnly();
 * frameBuffer.draw(hand, camera);
 * frameBuffer.blit(logo, { x: 8, y: 8 });
 * frameBuffer.display();
 */
export class FrameBuffer {
  readonly #recorder: Recorder;
  readonly #executor: Executor;
  readonly #planes: (ClippingPlane | undefined)[] = [];
  #area: TargetArea | undefined;
  #virtualAspect: number | undefined;
  #depthMap: DepthMapParameters = {};

  /** @internal */
  constructor(recorder: Recorder, executor: Executor) {
    this.#recorder = recorder;
    this.#executor = executor;
  }

  /** Of the output, in its own pixels. */
  get width(): number {
    return this.#recorder.settings.width;
  }

  get height(): number {
    return this.#recorder.settings.height;
  }

  /** The output's pixels for each CSS pixel, as given to `resize`. */
  get pixelRatio(): number {
    return this.#recorder.settings.pixelRatio;
  }

  get samplingMode(): SamplingMode {
    return this.#recorder.settings.samplingMode;
  }
  set samplingMode(samplingMode: SamplingMode) {
    this.#recorder.change({ samplingMode });
  }

  /** The longest side of a picture, a render target or a texture on this device. */
  get maxTextureSize(): number {
    return maxSide(this.#executor.keeper.device);
  }

  /** False once it, or its renderer, has been disposed of. */
  get isInitialized(): boolean {
    return !this.#executor.keeper.isDisposed;
  }

  /** Told when each frame starts and just before it is displayed. It may draw then. */
  get paintListener(): PaintListener | undefined {
    return this.#executor.hooks.painting.listener;
  }
  set paintListener(listener: PaintListener | undefined) {
    this.#executor.hooks.painting.listener = listener;
  }

  get paintListenerPaused(): boolean {
    return this.#executor.hooks.painting.paused;
  }
  set paintListenerPaused(paused: boolean) {
    this.#executor.hooks.painting.paused = paused;
  }

  /** Whether the device has a WebGPU feature, or can draw a sampling mode at the present size. */
  supports(feature: SamplingMode | GPUFeatureName): boolean {
    const [{ device }, { settings }] = [this.#executor.keeper, this.#recorder];
    try {
      return (
        device.features.has(feature) ||
        Boolean(checkedSettings({ ...settings, samplingMode: feature as SamplingMode }, device))
      );
    } catch {
      return false;
    }
  }

  /**
   * The output becomes `width` x `height` times `pixelRatio`, rounded. A side of 0, as a hidden canvas has, becomes 1.
   * A canvas follows when the next frame is displayed.
   */
  resize(width: number, height: number, pixelRatio = 1): void {
    this.#recorder.change({ width: outputSide(width, pixelRatio), height: outputSide(height, pixelRatio), pixelRatio });
  }

  /** Clears colour and depth. A number is `0xrrggbb`. */
  clear(color: Color | number | 'transparent' = '#000'): void {
    this.#recorder.record({ kind: 'clear', area: this.#liveArea(), color: withAlpha(color), depth: true });
  }

  /** Keeps the depth, so what was drawn before still hides what is drawn next. */
  clearColorBufferOnly(color: Color | number | 'transparent' = '#000'): void {
    this.#recorder.record({ kind: 'clear', area: this.#liveArea(), color: withAlpha(color), depth: false });
  }

  /** What is drawn next lies over all that was drawn before. */
  clearZBufferOnly(): void {
    this.#recorder.record({ kind: 'clear', area: this.#liveArea(), color: undefined, depth: true });
  }

  /** Draws a scene as it is now, depth-tested against what is there. Its background is not drawn. */
  draw(scene: Scene, camera: Camera): void {
    if (!(scene instanceof Scene && camera instanceof Camera)) {
      throw new AshlarError('bad-argument', 'To draw takes a Scene and then a camera.');
    }
    const { settings } = this.#recorder;
    const area = this.#liveArea();
    const aspect = area ? (this.#virtualAspect ?? area.width / area.height) : settings.width / settings.height;
    const clippingPlanes = this.#planes.filter((plane) => plane !== undefined);
    this.#recorder.record({
      kind: 'draw',
      area,
      scene,
      camera,
      aspect,
      settings,
      clippingPlanes,
      depthMap: this.#depthMap,
    });
  }

  /** Copies an image, at the output's resolution. See `@ashlar/blit` for the sources and options. */
  blit(source: BlitSource | RenderTarget, options?: BlitOptions): void {
    this.#recorder.recordBlit(this.#liveArea(), ({ list, sources }) => {
      if (!(source instanceof RenderTarget)) return list.blit(source, options);
      checkTarget(source, this.#executor.keeper.device);
      list.blit(() => this.#executor.textureOf(source).color, options);
      sources.add(source);
    });
  }

  /** Replaces pixels, alpha and all, with a copy of these. */
  setPixels(pixels: Pixels, x = 0, y = 0): void {
    this.#recorder.record({ kind: 'write', area: this.#liveArea(), ...placedCopy(pixels, x, y) });
  }

  /** From now on, clears, scenes and blits go into the target. A border is left alone, unless `clearAll` has it cleared. */
  setRenderTarget(target: RenderTarget, border: RenderTargetBorder = {}): void {
    this.#executor.keeper.checkAlive();
    this.#area = areaOf(target, border, this.#executor.keeper.device);
  }

  /** From now on, they go into the frame buffer itself again. */
  removeRenderTarget(): void {
    this.#area = undefined;
    this.#virtualAspect = undefined;
  }

  /** Until the render target is removed, cameras take the picture to have this shape, as a mirror's must. */
  setVirtualDimensions(width: number, height: number): void {
    if (!(width > 0 && height > 0 && Number.isFinite(width + height))) {
      throw new AshlarError('bad-size', `Virtual dimensions must be above 0, not ${width}x${height}.`);
    }
    this.#executor.keeper.checkAlive();
    this.#virtualAspect = width / height;
  }

  /** For scenes drawn into a target that is a depth map. */
  setDepthMapParameters(parameters: DepthMapParameters): void {
    this.#executor.keeper.checkAlive();
    this.#depthMap = checkedDepthMap(parameters);
  }

  /** A target's texture, for passes of your own: `rgba8unorm-srgb`, or `r32float` for a depth map. */
  getTexture(target: RenderTarget): GPUTexture {
    checkTarget(target, this.#executor.keeper.device);
    const { color, distances } = this.#executor.textureOf(target);
    return distances ?? color;
  }

  /** `index` is 0 to 5. Scenes are drawn only on the side that the plane's normal points to. Shadows ignore it. */
  setClippingPlane(index: number, plane: Plane): void {
    this.#executor.keeper.checkAlive();
    this.#planes[planeIndex(index)] = planeOf(plane);
  }

  removeClippingPlane(index: number): void {
    this.#planes[planeIndex(index)] = undefined;
  }

  /** Has a processor of `@ashlar/post` run on every frame. */
  addPostProcessor(processor: PostProcessor): void {
    this.#executor.keeper.checkAlive();
    this.#executor.post.add(processor);
  }

  /** Returns whether it was there. */
  removePostProcessor(processor: PostProcessor): boolean {
    return this.#executor.post.remove(processor);
  }

  removeAllPostProcessors(): void {
    this.#executor.post.removeAll();
  }

  /** Runs them on all that the frame holds so far, blits included. Otherwise they run straight after its last scene. */
  runPostProcessors(): void {
    this.#recorder.record({ kind: 'post', area: undefined });
  }

  /** Has something, such as a HUD, drawn over every frame that is displayed. */
  addOverlay(overlay: Overlay): void {
    this.#executor.keeper.checkAlive();
    this.#executor.hooks.painting.addOverlay(overlay);
  }

  /** Returns whether it was there. */
  removeOverlay(overlay: Overlay): boolean {
    return this.#executor.hooks.painting.removeOverlay(overlay);
  }

  /** Submits the frame, and shows it on the canvas. It never waits for the GPU. */
  display(): void {
    this.#recorder.display();
  }

  /** Submits what has been recorded, and shows nothing. */
  flush(): void {
    this.#recorder.flush();
  }

  /** Flushes, and waits until the GPU has finished. By then, any overflow has been reported. */
  sync(): Promise<void> {
    return this.#recorder.sync();
  }

  /**
   * Flushes, and reads the picture, or the render target if one is set: as RGBA, into `array` if given. If a queue
   * overflowed or a shader was not ready, what was submitted last is drawn again first.
   */
  async getPixels(array?: Uint8Array | Uint8ClampedArray): Promise<Pixels> {
    return this.#recorder.getPixels(this.#liveArea()?.target, array);
  }

  /** Disposes of its renderer too. */
  dispose(): void {
    this.#executor.dispose();
  }

  /** Its target may have been disposed of since it was set. */
  #liveArea(): TargetArea | undefined {
    if (this.#area) checkTarget(this.#area.target, this.#executor.keeper.device);
    return this.#area;
  }
}

import { AshlarError } from '@ashlar/core';
import {
  checkedSettings,
  type Rasterizer,
  type SamplingMode,
  type Settings,
  type ToneMapping,
  type View,
} from './frame/settings.ts';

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

/** Checks the options, and fills in the defaults. */
export function settingsOf(options: RendererOptions, device: GPUDevice): Settings {
  // A canvas has a width and a height, so it would pass for options, and stay blank.
  if ('getContext' in options) throw new AshlarError('bad-option', 'Give the canvas as createRenderer({ canvas }).');
  if (options.canvas === null) throw new AshlarError('bad-canvas', 'The canvas is null. Is it in the page yet?');
  const { canvas, rasterizer = 'compute', view = 'color', toneMapping = 'neutral', samplingMode = 'none' } = options;
  const { lodError = 1, occlusionCulling = true, initialQueueCapacity = 1 } = options;
  if (!(Number.isInteger(initialQueueCapacity) && initialQueueCapacity > 0)) {
    throw new AshlarError('bad-option', `initialQueueCapacity is a whole number from 1, not ${initialQueueCapacity}.`);
  }
  const sides = [options.width ?? canvas?.width ?? 1280, options.height ?? canvas?.height ?? 720];
  // A canvas that is hidden has no size yet.
  const [width, height] = sides.map((side) => (canvas && side === 0 ? 1 : side));
  return checkedSettings(
    { width, height, pixelRatio: 1, samplingMode, rasterizer, view, toneMapping, lodError, occlusionCulling },
    device,
  );
}

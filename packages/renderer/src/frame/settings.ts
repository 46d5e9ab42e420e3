import { AshlarError } from '@ashlar/core';
import { ROW_ALIGNMENT, TILE_SIZE } from '@ashlar/wgsl';
import { maxBindingBytes, roundUp } from '../gpu/limits.ts';

/** `'compute'` rasterizes in compute shaders; `'hardware'` draws the same clusters with a render pipeline. */
export const RASTERIZERS = ['compute', 'hardware'] as const;
/** One of `RASTERIZERS`. */
export type Rasterizer = (typeof RASTERIZERS)[number];

/** What the picture shows: `'color'` is the lit scene, and the others are for debugging. */
export const VIEWS = ['color', 'albedo', 'normal', 'depth', 'triangles', 'clusters', 'overdraw'] as const;
/** One of `VIEWS`. */
export type View = (typeof VIEWS)[number];

/** `'neutral'` is Khronos PBR Neutral; `'none'` clips. */
export const TONE_MAPPINGS = ['neutral', 'none'] as const;
/** One of `TONE_MAPPINGS`. */
export type ToneMapping = (typeof TONE_MAPPINGS)[number];

/**
 * `'ogss'` and `'ogss-fast'` draw 2 and 1.5 times as many pixels each way, and `'ogus'` half as many. `'2x'` and `'4x'`
 * take that many coverage samples a pixel, and shade a triangle once in it.
 */
export const SAMPLING_MODES = ['none', 'ogss', 'ogss-fast', 'ogus', '2x', '4x'] as const;
/** One of `SAMPLING_MODES`. */
export type SamplingMode = (typeof SAMPLING_MODES)[number];

/** Samples for each pixel, across and down. */
const SAMPLE_SCALES: Record<SamplingMode, readonly [number, number]> = {
  none: [1, 1],
  ogss: [2, 2],
  'ogss-fast': [1.5, 1.5],
  ogus: [0.5, 0.5],
  '2x': [2, 1],
  '4x': [2, 2],
};

export interface Settings {
  readonly pixelRatio: number;
  readonly samplingMode: SamplingMode;
  readonly width: number;
  readonly height: number;
  readonly rasterizer: Rasterizer;
  readonly view: View;
  readonly toneMapping: ToneMapping;
  readonly lodError: number;
  readonly occlusionCulling: boolean;
}

/** The picture must lie well inside the guard band. */
const MAX_SIDE = 16384;
/** The widest thing kept for every pixel. */
const MAX_PIXEL_BYTES = 8;

/** The pixels of a buffer that covers the picture, with its padding. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly rowStride: number;
  readonly pixels: number;
  readonly tiles: number;
}

export function gridOf(width: number, height: number): Grid {
  const rowStride = roundUp(width, ROW_ALIGNMENT);
  const pixels = rowStride * roundUp(height, TILE_SIZE);
  return { width, height, rowStride, pixels, tiles: pixels / TILE_SIZE ** 2 };
}

/** Only the colour and albedo of a blended surface can be blended. In other views it is as solid as any other. */
export function blendsIn(view: View): boolean {
  return view === 'color' || view === 'albedo';
}

export function checkedSettings(settings: Settings, device: GPUDevice): Settings {
  checkChoice('rasterizer', settings.rasterizer, RASTERIZERS);
  checkChoice('view', settings.view, VIEWS);
  checkChoice('toneMapping', settings.toneMapping, TONE_MAPPINGS);
  checkChoice('samplingMode', settings.samplingMode, SAMPLING_MODES);
  if (!(typeof settings.lodError === 'number' && settings.lodError >= 0 && Number.isFinite(settings.lodError))) {
    throw new AshlarError('bad-option', `lodError is a number of pixels, 0 or more, not ${settings.lodError}.`);
  }
  if (!(settings.pixelRatio > 0 && Number.isFinite(settings.pixelRatio))) {
    throw new AshlarError('bad-size', `The pixel ratio must be a number above 0, not ${settings.pixelRatio}.`);
  }
  checkSize(settings.width, settings.height, device);
  const [width, height] = sampleSizeOf(settings);
  checkSize(width, height, device, ` for ${settings.width}x${settings.height} with ${settings.samplingMode} sampling`);
  return settings;
}

export function sampleSizeOf({ width, height, samplingMode }: Settings): [number, number] {
  const [across, down] = SAMPLE_SCALES[samplingMode];
  return [Math.ceil(width * across), Math.ceil(height * down)];
}

export function coverageSamplesOf({ samplingMode }: Settings): number {
  return samplingMode === '4x' ? 4 : samplingMode === '2x' ? 2 : 1;
}

export function maxSide(device: GPUDevice): number {
  return Math.min(device.limits.maxTextureDimension2D, MAX_SIDE);
}

export function checkSize(width: number, height: number, device: GPUDevice, purpose = ''): void {
  const [side, pixels] = [maxSide(device), Math.floor(maxBindingBytes(device) / MAX_PIXEL_BYTES)];
  const fits = (length: number): boolean => Number.isInteger(length) && length >= 1 && length <= side;
  if (fits(width) && fits(height) && gridOf(width, height).pixels <= pixels) return;
  throw new AshlarError(
    'bad-size',
    `A picture cannot be ${width}x${height}${purpose}. On this device, each side is a whole number from 1 to ${side}, ` +
      `and there are at most ${pixels} pixels.`,
  );
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new AshlarError(
    'bad-option',
    `There is no ${name} ${JSON.stringify(value)}. Use one of: ${choices.join(', ')}.`,
  );
}

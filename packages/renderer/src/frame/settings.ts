import { AshlarError } from '@ashlar/core';
import { ROW_ALIGNMENT, TILE_SIZE } from '@ashlar/wgsl';
import { maxBindingBytes, roundUp } from '../gpu/limits.ts';

/** `'compute'` rasterizes in compute shaders; `'hardware'` draws the same clusters with a render pipeline. */
export const RASTERIZERS = ['compute', 'hardware'] as const;
export type Rasterizer = (typeof RASTERIZERS)[number];

/** What the picture shows: `'color'` is the lit scene, and the others are for debugging. */
export const VIEWS = ['color', 'albedo', 'normal', 'depth', 'triangles', 'clusters', 'overdraw'] as const;
export type View = (typeof VIEWS)[number];

/** `'neutral'` is Khronos PBR Neutral; `'none'` clips. */
export const TONE_MAPPINGS = ['neutral', 'none'] as const;
export type ToneMapping = (typeof TONE_MAPPINGS)[number];

export interface Settings {
  readonly width: number;
  readonly height: number;
  readonly rasterizer: Rasterizer;
  readonly view: View;
  readonly toneMapping: ToneMapping;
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
  const { width, height } = settings;
  const side = Math.min(device.limits.maxTextureDimension2D, MAX_SIDE);
  const pixels = Math.floor(maxBindingBytes(device) / MAX_PIXEL_BYTES);
  const fits = (length: number): boolean => Number.isInteger(length) && length >= 1 && length <= side;
  if (fits(width) && fits(height) && gridOf(width, height).pixels <= pixels) return settings;
  throw new AshlarError(
    'bad-size',
    `A picture cannot be ${width}x${height}. On this device, each side is a whole number from 1 to ${side}, ` +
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

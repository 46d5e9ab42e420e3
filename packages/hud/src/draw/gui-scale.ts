import { AshlarError } from '@ashlar/core';

/** What a HUD is drawn over, in pixels. A `GPUTexture` will do. */
export interface HudTarget {
  readonly width: number;
  readonly height: number;
  /** Pixels a CSS pixel. Default 1. */
  readonly pixelRatio?: number;
}

const MAX_GUI_SCALE = 64;
/** The GUI units that the built-in elements need, and the height from which they are drawn larger. */
const [LEAST_WIDTH, LEAST_HEIGHT, ROOMY_HEIGHT] = [320, 240, 360];

export function checkGuiScale(scale: number | 'auto'): void {
  if (scale === 'auto' || (typeof scale === 'number' && scale > 0 && scale <= MAX_GUI_SCALE)) return;
  throw new AshlarError(
    'bad-gui-scale',
    `The GUI scale cannot be ${scale}. Use 'auto', or above 0 up to ${MAX_GUI_SCALE}.`,
  );
}

/** Always whole, so that every texel covers the same square of pixels. */
export function pixelsPerUnit(scale: number | 'auto', target: HudTarget): number {
  const { width, height, pixelRatio = 1 } = target ?? {};
  if (![width, height, pixelRatio].every((value) => Number.isFinite(value) && value >= 0)) {
    throw new AshlarError(
      'bad-target',
      `A HUD cannot be drawn at ${width}x${height} with a pixel ratio of ${pixelRatio}. Give the size in pixels.`,
    );
  }
  if (scale !== 'auto') return Math.max(Math.round(scale * pixelRatio), 1);
  const wanted = Math.max(Math.round(2 * pixelRatio), height / ROOMY_HEIGHT);
  return Math.max(Math.floor(Math.min(wanted, width / LEAST_WIDTH, height / LEAST_HEIGHT)), 1);
}

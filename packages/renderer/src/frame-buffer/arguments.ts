// Checks what a FrameBuffer is given, and puts it in the form that commands hold.

import { AshlarError, type Color, linearColor, type Pixels, type Vector3Like } from '@ashlar/core';
import { disposedError, pixelsProblem, toTriple } from '@ashlar/core/internal';
import { MAX_CLIPPING_PLANES } from '@ashlar/wgsl';
import { checkChoice, checkSize } from '../frame/settings.ts';
import type { ClippingPlane, DepthMapParameters, TargetArea } from './commands.ts';
import { RenderTarget } from './render-target.ts';

/** The points p for which dot(normal, p) + constant is 0, as in three.js. */
export interface Plane {
  readonly normal: Vector3Like;
  readonly constant: number;
  /** Default `'world'`. A plane in `'camera'` space moves with the camera of each scene, which looks down -z. */
  readonly space?: 'world' | 'camera';
}

/** The margin of a render target that is not drawn into, in pixels. Each side is 0 by default. */
export interface RenderTargetBorder {
  readonly left?: number;
  readonly top?: number;
  readonly right?: number;
  readonly bottom?: number;
  /** Whether clearing the colour clears the border too. Default false. */
  readonly clearAll?: boolean;
}

/** What is no length is passed on as it is, for the settings' check to name. */
export function outputSide(side: number, pixelRatio: number): number {
  return Number.isFinite(side) && side >= 0 ? Math.max(Math.round(side * pixelRatio), 1) : side;
}

export function withAlpha(color: Color | number | 'transparent'): number[] {
  if (color === 'transparent') return [0, 0, 0, 0];
  if (typeof color !== 'number') return [...linearColor(color), 1];
  if (color === (color & 0xffffff)) return withAlpha(`#${color.toString(16).padStart(6, '0')}`);
  throw new AshlarError('bad-color', `${color} is not a colour to clear to. Use 0xrrggbb, with no alpha.`);
}

export function bytesOf(array: Uint8Array | Uint8ClampedArray): Uint8Array {
  if (array instanceof Uint8Array) return array;
  if (array instanceof Uint8ClampedArray) return new Uint8Array(array.buffer, array.byteOffset, array.length);
  throw new AshlarError('bad-pixels', 'Pixels are read into a Uint8Array or a Uint8ClampedArray.');
}

export function checkTarget(target: RenderTarget, device: GPUDevice): void {
  if (!(target instanceof RenderTarget)) throw new AshlarError('bad-argument', `${target} is not a RenderTarget.`);
  if (target.isDisposed) throw disposedError('render target');
  checkSize(target.width, target.height, device);
}

export function areaOf(target: RenderTarget, border: RenderTargetBorder, device: GPUDevice): TargetArea {
  checkTarget(target, device);
  const { left = 0, top = 0, right = 0, bottom = 0, clearAll = false } = border;
  const sides = [left, top, right, bottom];
  const [width, height] = [target.width - left - right, target.height - top - bottom];
  if (sides.every((side) => Number.isInteger(side) && side >= 0) && width > 0 && height > 0) {
    return { target, x: left, y: top, width, height, clearAll };
  }
  throw new AshlarError(
    'bad-size',
    `A border of ${sides.join(', ')} does not suit a target of ${target.width}x${target.height}. ` +
      'Use whole numbers from 0 that leave at least a pixel.',
  );
}

export function planeIndex(index: number): number {
  if (Number.isInteger(index) && index >= 0 && index < MAX_CLIPPING_PLANES) return index;
  throw new AshlarError('bad-index', `Clipping planes are numbered 0 to ${MAX_CLIPPING_PLANES - 1}, not ${index}.`);
}

export function planeOf(plane: Plane): ClippingPlane {
  const values = plane?.normal ? [...toTriple(plane.normal), plane.constant] : [];
  const length = Math.hypot(...values.slice(0, 3));
  if (length > 0 && values.every(Number.isFinite)) {
    const { space = 'world' } = plane;
    checkChoice("plane's space", space, ['world', 'camera']);
    return { equation: values.map((value) => value / length), space };
  }
  throw new AshlarError('bad-plane', `A plane needs a normal that is not zero, and a constant. It has: ${values}.`);
}

export function checkedDepthMap(parameters: DepthMapParameters): DepthMapParameters {
  const { near, far, bias } = parameters;
  if ([near, far, bias].every((value) => Number.isFinite(value ?? 0)) && (near ?? -Infinity) < (far ?? Infinity)) {
    return { near, far, bias };
  }
  throw new AshlarError(
    'bad-option',
    `A depth map needs finite numbers and near before far, not ${near}, ${far} and ${bias}.`,
  );
}

export function placedCopy(pixels: Pixels, x: number, y: number): { pixels: Pixels; x: number; y: number } {
  const problem = pixelsProblem(pixels, 0);
  if (problem) throw new AshlarError('bad-pixels', `The picture ${problem}.`);
  const { width, height, data } = pixels;
  if (![x, y].every(Number.isInteger))
    throw new AshlarError('bad-option', `Pixels go at whole numbers, not ${x}, ${y}.`);
  return { pixels: { width, height, data: new Uint8Array(data) }, x, y };
}

import type { BlitShader } from '../shader/blit-shader.ts';
import type { BlitColor } from './color.ts';

/**
 * Counted from the top left.
 *
 * @example
 * const panel: Rectangle = { x: 8, y: 8, width: 120, height: 40 };
 */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/**
 * Takes (x, y) to (ax + cy + e, bx + dy + f), as on a 2D canvas.
 *
 * @example
 * const doubled: Transform = [2, 0, 0, 2, 0, 0];
 */
export type Transform = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/**
 * What shows of a source. `'alpha'` follows its alpha, and `'opaque'` ignores that. `'keyed'` follows it, and also
 * skips nearly black texels: those with no bit of 0xf0f0f0 set.
 *
 * @example
 * list.blit(cursor, { mode: 'keyed' });
 */
export type BlitMode = 'alpha' | 'opaque' | 'keyed';

/**
 * What blits, fills and gradients all take.
 *
 * @example
 * list.fill(panel, '#ffcc00', { opacity: 0.5, additive: true });
 */
export interface DrawOptions {
  /** Scales alpha. From 0 to 1, the default; others are clamped. */
  readonly opacity?: number;
  /** Adds to what is there, in place of covering it. */
  readonly additive?: boolean;
  /** Applied to the destination rectangle. */
  readonly transform?: Transform;
  /** Nothing is drawn outside it. In pixels of the target: `transform` does not move it. */
  readonly clip?: Rectangle;
  /** Runs with the values that its parameters have now. */
  readonly shader?: BlitShader;
}

/**
 * Where and how a source is drawn. With none of these, all of it lands at the top left, 1:1.
 *
 * @example
 * list.blit(sheet, { x: 20, y: 20, width: 32, height: 32, from: { x: 16, y: 0, width: 16, height: 16 } });
 */
export interface BlitOptions extends DrawOptions {
  readonly x?: number;
  readonly y?: number;
  /** Default: that of `from`. A negative size reaches back from `x` or `y`, and mirrors the image. */
  readonly width?: number;
  readonly height?: number;
  /** The part of the source, in whole texels. Default: all. What lies outside the source is not drawn. */
  readonly from?: Rectangle;
  readonly flipX?: boolean;
  readonly flipY?: boolean;
  /** Default `'alpha'`, or `'opaque'` with a negative `transValue`. */
  readonly mode?: BlitMode;
  /** jPCT's transparency: -1 is none, and from 0 up it scales alpha by min(1, 0.7 + 0.06 * transValue). */
  readonly transValue?: number;
  /** Multiplies each texel, alpha included. Default white. */
  readonly tint?: BlitColor;
}

/**
 * How a gradient is drawn.
 *
 * @example
 * list.gradient(panel, '#ff0000', '#0000ff', { direction: 'right' });
 */
export interface GradientOptions extends DrawOptions {
  /** From the first colour to the second. Default `'down'`. */
  readonly direction?: 'down' | 'right';
}

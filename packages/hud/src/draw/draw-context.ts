import type { BlitColor, BlitList, BlitOptions, BlitSource, GradientOptions, Rectangle } from '@ashlar/blit';
import { AshlarError } from '@ashlar/core';
import { formatNumber } from '../font/characters.ts';
import type { Font } from '../font/font.ts';
import type { FontRegistry } from '../font/font-registry.ts';
import type { CheckedPlayerState } from '../state/read-state.ts';
import { MatrixStack } from './matrix-stack.ts';
import { nineSlices, type SliceBorder } from './nine-slice.ts';
import { scissorOf } from './scissor.ts';
import { drawLine, type TextOptions, type TextSurface } from './text.ts';

/** The options of a blit, less those that the context supplies. */
export type DrawSpriteOptions = Omit<BlitOptions, 'x' | 'y' | 'transform' | 'clip'>;
/** The options of a gradient, less those that the context supplies. */
export type FillOptions = Omit<GradientOptions, 'transform' | 'clip'>;

export type Surface = Pick<BlitList, 'blit' | 'fill' | 'gradient'>;

/** What the elements of one frame share. */
export interface Canvas {
  readonly list: Surface;
  readonly width: number;
  readonly height: number;
  readonly guiScale: number;
  readonly state: CheckedPlayerState;
  readonly fonts: FontRegistry;
}

/**
 * What an element draws with, in GUI units from the top left. It is good for that one call.
 *
 * @example
 * hud.elements.addLast('my_mod:badge', (context) => {
 *   context.fill(4, 4, 64, 18, '#00000080');
 *   context.drawText('Hello', 8, 6, { shadow: true });
 * });
 */
export class DrawContext {
  /** The screen in GUI units, rounded up. */
  readonly width: number;
  readonly height: number;
  /** Pixels a GUI unit: a whole number. */
  readonly guiScale: number;
  readonly state: CheckedPlayerState;
  readonly matrices: MatrixStack;
  readonly #canvas: Canvas;
  readonly #scissors: Rectangle[] = [];

  /** @internal */
  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    this.width = canvas.width;
    this.height = canvas.height;
    this.guiScale = canvas.guiScale;
    this.state = canvas.state;
    this.matrices = new MatrixStack(canvas.guiScale);
  }

  /** The default font. */
  get font(): Font {
    return this.#canvas.fonts.default;
  }

  /** Fills between two corners. */
  fill(x1: number, y1: number, x2: number, y2: number, color: BlitColor, options?: FillOptions): void {
    this.#canvas.list.fill(between(x1, y1, x2, y2), color, this.#placed(options));
  }

  /** From top to bottom, unless `direction` is `'right'`. */
  fillGradient(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    from: BlitColor,
    to: BlitColor,
    options?: FillOptions,
  ): void {
    this.#canvas.list.gradient(between(x1, y1, x2, y2), from, to, this.#placed(options));
  }

  /** A line one unit wide, inside the rectangle. No part is drawn twice. */
  drawBorder(x: number, y: number, width: number, height: number, color: BlitColor, options?: FillOptions): void {
    const [right, bottom] = [x + width, y + height];
    if (width <= 0 || height <= 0) return;
    if (width <= 2 || height <= 2) {
      this.fill(x, y, right, bottom, color, options);
      return;
    }
    this.fill(x, y, right, y + 1, color, options);
    this.fill(x, bottom - 1, right, bottom, color, options);
    this.fill(x, y + 1, x + 1, bottom - 1, color, options);
    this.fill(right - 1, y + 1, right, bottom - 1, color, options);
  }

  /** A texel is a unit, unless the options give a size. */
  drawSprite(source: BlitSource, x: number, y: number, options?: DrawSpriteOptions): void {
    this.#canvas.list.blit(source, this.#placed({ ...options, x, y }));
  }

  /** Stretches an image's middle and edges over an area, and keeps its corners. */
  drawNineSlice(
    source: BlitSource,
    area: Rectangle,
    border: SliceBorder,
    options: Omit<DrawSpriteOptions, 'width' | 'height' | 'flipX' | 'flipY'> = {},
  ): void {
    const { width, height } = source as Partial<Rectangle>;
    const image =
      options.from ?? (width === undefined || height === undefined ? undefined : { x: 0, y: 0, width, height });
    if (!image) throw new AshlarError('bad-nine-slice', 'This source has no size yet. Give the option "from".');
    for (const [from, to] of nineSlices(image, area, border)) {
      this.#canvas.list.blit(source, this.#placed({ ...options, ...to, from }));
    }
  }

  /** `y` is the top of the first line, and `\n` starts another. Returns the width, as `getTextWidth` does. */
  drawText(text: string, x: number, y: number, options: TextOptions = {}): number {
    const [font, scale, surface] = [this.#fontOf(options), options.scale ?? 1, this.#surface()];
    let widest = 0;
    for (const [row, line] of font.layOut(text).entries()) {
      drawLine(surface, line, x, y + row * font.lineHeight * scale, options);
      widest = Math.max(widest, line.width);
    }
    return widest * scale;
  }

  /** Draws a character or a code point, and returns the `x` of the next. */
  drawChar(character: string | number, x: number, y: number, options: Omit<TextOptions, 'align'> = {}): number {
    const font = this.#fontOf(options);
    const glyph = font.glyph(character);
    drawLine(this.#surface(), { glyphs: [{ glyph, x: 0 }], width: 0 }, x, y, options);
    return x + font.step(glyph) * (options.scale ?? 1);
  }

  /** Draws a number's whole part, with zeros before it up to `padding` digits. Returns the width. */
  drawNumber(value: number, x: number, y: number, options: TextOptions & { readonly padding?: number } = {}): number {
    return this.drawText(formatNumber(value, options.padding), x, y, options);
  }

  getTextWidth(text: string, options: Pick<TextOptions, 'font' | 'scale'> = {}): number {
    return this.#fontOf(options).getWidth(text) * (options.scale ?? 1);
  }

  /** Until `disableScissor`, draws only between these corners, and within the scissors before. It follows `matrices`. */
  enableScissor(x1: number, y1: number, x2: number, y2: number): void {
    this.#scissors.push(scissorOf(between(x1, y1, x2, y2), this.matrices.current, this.#scissors.at(-1)));
  }

  disableScissor(): void {
    if (!this.#scissors.pop())
      throw new AshlarError('unbalanced-stack', 'disableScissor() has no enableScissor() to undo.');
  }

  /** @internal A fresh context for the same frame, whose drawing goes elsewhere. */
  onto(list: Surface): DrawContext {
    return new DrawContext({ ...this.#canvas, list });
  }

  #fontOf({ font = this.font }: TextOptions): Font {
    return typeof font === 'string' ? this.#canvas.fonts.require(font) : font;
  }

  #surface(): TextSurface {
    const [a, b] = this.matrices.current;
    return {
      density: Math.hypot(a, b),
      blit: (image, options) => this.#canvas.list.blit(image, this.#placed(options)),
    };
  }

  #placed<Options extends object>(options: Options | undefined): Options & BlitOptions {
    return { ...(options as Options), transform: this.matrices.current, clip: this.#scissors.at(-1) };
  }
}

function between(x1: number, y1: number, x2: number, y2: number): Rectangle {
  return { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
}

import type { BlitOptions, BlitSource, Rectangle } from '@ashlar/blit';
import { argbOf } from '@ashlar/core/internal';
import type { DrawContext, Surface } from './draw-context.ts';
import { isOwnImage, ownImage } from './own-images.ts';
import { compose, type Picture, type Stamp, sameStamp } from './stamps.ts';

const WHITE = ownImage({ width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) });
/** In GUI units. Bands start on its multiples, so at any scale no two share one of the compositor's 8x8 tiles. */
const BAND = 8;
/** In GUI units: the largest stamp that is worth composing, and how far one may reach past the screen. */
const [MAX_AREA, MAX_OVERHANG] = [2 ** 17, 64];

/**
 * Draws a built-in element as one image, which is kept for as long as the element draws the same. Its panels, shadows
 * and glyphs then cost the GPU one layer in place of many. The element must not use matrices, scissors or blending
 * options. From the first thing that a texel a unit cannot hold, such as a user's icon, the rest is drawn as usual.
 */
export class FlatLayer {
  #stamps: readonly Stamp[] = [];
  #picture: Picture | undefined;
  #bands: readonly Rectangle[] = [];

  draw(context: DrawContext, element: (context: DrawContext) => void): void {
    let stamps: Stamp[] | undefined = [];
    const flush = (): void => {
      if (stamps) this.#show(context, stamps);
      stamps = undefined;
    };
    const kept = (source: BlitSource, options: BlitOptions): boolean => {
      const stamp = stamps && stampOf(source, options, context);
      if (!stamp) flush();
      else if (stamp.width > 0 && stamp.height > 0) stamps?.push(stamp);
      return stamp !== undefined;
    };
    const surface: Surface = {
      blit(source, options = {}) {
        if (!kept(source, options)) context.drawSprite(source, options.x ?? 0, options.y ?? 0, options);
      },
      fill({ x, y, width, height }, tint, options) {
        if (kept(WHITE, { x, y, width, height, tint, opacity: options?.opacity })) return;
        context.fill(x, y, x + width, y + height, tint, options);
      },
      gradient({ x, y, width, height }, first, last, options) {
        flush();
        context.fillGradient(x, y, x + width, y + height, first, last, options);
      },
    };
    element(context.onto(surface));
    flush();
  }

  #show(context: DrawContext, stamps: readonly Stamp[]): void {
    if (stamps.length !== this.#stamps.length || !stamps.every((stamp, at) => sameStamp(stamp, this.#stamps[at]))) {
      this.#stamps = stamps;
      this.#picture = stamps.length > 0 ? compose(stamps) : undefined;
      this.#bands = this.#picture ? inkedBands(this.#picture) : [];
    }
    const picture = this.#picture;
    if (!picture) return;
    for (const from of this.#bands) context.drawSprite(picture, picture.x + from.x, picture.y + from.y, { from });
  }
}

function stampOf(image: BlitSource, options: BlitOptions, screen: DrawContext): Stamp | undefined {
  if (!isOwnImage(image)) return undefined;
  const { from, x = 0, y = 0, opacity = 1 } = options;
  const { width: columns, height: rows } = from ?? image;
  const { width = columns, height = rows } = options;
  const tint = argbOf(options.tint ?? 0xffffffff);
  const onGrid = Number.isInteger(x) && Number.isInteger(y) && width % columns === 0 && height % rows === 0;
  const overhang = Math.max(-x, -y, x + width - screen.width, y + height - screen.height);
  if (!onGrid || overhang > MAX_OVERHANG || width * height > MAX_AREA) return undefined;
  return { image, u: from?.x ?? 0, v: from?.y ?? 0, columns, rows, x, y, width, height, tint, opacity };
}

/** Strips that cover all of a picture that is not clear. */
function inkedBands({ y: top, width, height, data }: Picture): Rectangle[] {
  const bands: Rectangle[] = [];
  for (let start = Math.floor(top / BAND) * BAND - top; start < height; start += BAND) {
    const [y, end] = [Math.max(start, 0), Math.min(start + BAND, height)];
    const inked = (x: number): boolean => {
      for (let row = y; row < end; row++) if (data[4 * (row * width + x) + 3] > 0) return true;
      return false;
    };
    let [left, right] = [0, width];
    while (left < right && !inked(left)) left++;
    while (left < right && !inked(right - 1)) right--;
    if (left < right) bands.push({ x: left, y, width: right - left, height: end - y });
  }
  return bands;
}

import type { Pixels } from '@ashlar/core';

/** A part of an image, tinted and stretched over whole GUI units. A fill is a stamp of one white texel. */
export interface Stamp {
  readonly image: Pixels;
  /** The part of the image, in texels. */
  readonly u: number;
  readonly v: number;
  readonly columns: number;
  readonly rows: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** `0xaarrggbb`. */
  readonly tint: number;
  readonly opacity: number;
}

/** An image with a texel for each GUI unit, and where its top left goes. */
export interface Picture extends Pixels {
  readonly x: number;
  readonly y: number;
}

export function sameStamp(a: Stamp, b: Stamp): boolean {
  const sameSource = a.image === b.image && a.u === b.u && a.v === b.v && a.columns === b.columns && a.rows === b.rows;
  const samePlace = a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
  return sameSource && samePlace && a.tint === b.tint && a.opacity === b.opacity;
}

/** Lays stamps over one another with straight alpha, in an image that just holds them. Give at least one. */
export function compose(stamps: readonly Stamp[]): Picture {
  let [x, y, right, bottom] = [stamps[0].x, stamps[0].y, stamps[0].x, stamps[0].y];
  for (const stamp of stamps) {
    [x, y] = [Math.min(x, stamp.x), Math.min(y, stamp.y)];
    [right, bottom] = [Math.max(right, stamp.x + stamp.width), Math.max(bottom, stamp.y + stamp.height)];
  }
  const [width, height] = [right - x, bottom - y];
  const picture = { x, y, width, height, data: new Uint8Array(4 * width * height) };
  for (const stamp of stamps) press(stamp, picture);
  return picture;
}

function press({ image, u, v, columns, rows, x, y, width, height, tint, opacity }: Stamp, picture: Picture): void {
  const [source, target] = [image.data, picture.data];
  const [red, green, blue] = [((tint >> 16) & 255) / 255, ((tint >> 8) & 255) / 255, (tint & 255) / 255];
  const strength = ((tint >>> 24) / 255) * opacity;
  for (let row = 0; row < height; row++) {
    const sourceRow = (v + Math.floor(((row + 0.5) * rows) / height)) * image.width + u;
    let to = 4 * ((y - picture.y + row) * picture.width + x - picture.x);
    for (let column = 0; column < width; column++, to += 4) {
      const from = 4 * (sourceRow + Math.floor(((column + 0.5) * columns) / width));
      const alpha = source[from + 3] * strength;
      if (alpha === 0) continue;
      const total = alpha + target[to + 3] * (1 - alpha / 255);
      const share = alpha / total;
      // Storing truncates, so a half is added.
      target[to] += share * (source[from] * red - target[to]) + 0.5;
      target[to + 1] += share * (source[from + 1] * green - target[to + 1]) + 0.5;
      target[to + 2] += share * (source[from + 2] * blue - target[to + 2]) + 0.5;
      target[to + 3] = total + 0.5;
    }
  }
}

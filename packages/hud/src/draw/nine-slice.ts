import type { Rectangle } from '@ashlar/blit';
import { AshlarError } from '@ashlar/core';

/** The texels at each edge that are not stretched. One number stands for all four. */
export type SliceBorder = number | readonly [left: number, top: number, right: number, bottom: number];

type Cut = readonly [from: number, texels: number, to: number, length: number];

/** The parts of an image and where each goes. In too small an area the borders are cropped, so they stay crisp. */
export function nineSlices(image: Rectangle, area: Rectangle, border: SliceBorder): [Rectangle, Rectangle][] {
  const sides = Array.isArray(border) ? border : [border, border, border, border];
  const [left, top, right, bottom] = sides as number[];
  const whole = sides.every((side) => Number.isInteger(side) && side >= 0);
  if (!(whole && left + right < image.width && top + bottom < image.height)) {
    throw new AshlarError(
      'bad-nine-slice',
      `A border of ${border} does not fit an image of ${image.width}x${image.height}. ` +
        'Give whole texels that leave a middle.',
    );
  }
  const columns = cuts(image.x, image.width, area.x, area.width, left, right);
  return cuts(image.y, image.height, area.y, area.height, top, bottom).flatMap(([v, rows, y, height]) =>
    columns.map(([u, texels, x, width]): [Rectangle, Rectangle] => [
      { x: u, y: v, width: texels, height: rows },
      { x, y, width, height },
    ]),
  );
}

function cuts(from: number, texels: number, to: number, length: number, first: number, last: number): Cut[] {
  const head = Math.min(first, Math.max(Math.ceil(length / 2), Math.floor(length - last)));
  const tail = Math.min(last, Math.floor(length - head));
  const all: Cut[] = [
    [from, head, to, head],
    [from + first, texels - first - last, to + head, length - head - tail],
    [from + texels - tail, tail, to + length - tail, tail],
  ];
  return all.filter((cut) => !(cut[3] <= 0));
}

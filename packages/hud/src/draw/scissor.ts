import type { Rectangle, Transform } from '@ashlar/blit';

/** The pixels that a rectangle's bounds cover after a transform, within those of `outer`. */
export function scissorOf(area: Rectangle, [a, b, c, d, e, f]: Transform, outer: Rectangle | undefined): Rectangle {
  const [x, width] = span(a * area.x + c * area.y + e, a * area.width, c * area.height, outer?.x, outer?.width);
  const [y, height] = span(b * area.x + d * area.y + f, b * area.width, d * area.height, outer?.y, outer?.height);
  return { x, y, width, height };
}

function span(corner: number, side: number, other: number, from = -(2 ** 23), length = 2 ** 24): [number, number] {
  const start = Math.max(corner + Math.min(side, 0) + Math.min(other, 0), from);
  const end = Math.min(corner + Math.max(side, 0) + Math.max(other, 0), from + length);
  return [start, Math.max(end - start, 0)];
}

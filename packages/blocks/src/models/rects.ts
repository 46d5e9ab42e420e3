/** A rectangle on a block's face, along the face's two axes (see `FACE_AXES`). */
export type Rect = readonly [minA: number, minB: number, maxA: number, maxB: number];

export const WHOLE_FACE: Rect = [0, 0, 1, 1];

/** Positions this close count as the same: far below a texel, far above a float's rounding. */
export const EPSILON = 1e-4;

/** By face: the axis that it looks along, then the two that lie in it. On the four sides, b is the height. */
export const FACE_AXES: readonly (readonly [normal: number, a: number, b: number])[] = [
  [1, 0, 2],
  [1, 0, 2],
  [2, 0, 1],
  [2, 0, 1],
  [0, 2, 1],
  [0, 2, 1],
];

/** What is left of a rectangle once the others are cut out of it. */
export function uncovered(rect: Rect, covers: readonly Rect[]): Rect[] {
  return covers.reduce((pieces, cover) => pieces.flatMap((piece) => cut(piece, cover)), [rect]);
}

export function isCovered(rect: Rect, covers: readonly Rect[]): boolean {
  for (const cover of covers) {
    const within = Math.max(cover[0] - rect[0], cover[1] - rect[1], rect[2] - cover[2], rect[3] - cover[3]) < EPSILON;
    if (within) return true;
  }
  return covers.length > 1 && uncovered(rect, covers).length === 0;
}

export function hasArea(rect: Rect): boolean {
  return rect[2] - rect[0] > EPSILON && rect[3] - rect[1] > EPSILON;
}

function cut(rect: Rect, cover: Rect): Rect[] {
  const [minA, minB] = [Math.max(rect[0], cover[0]), Math.max(rect[1], cover[1])];
  const [maxA, maxB] = [Math.min(rect[2], cover[2]), Math.min(rect[3], cover[3])];
  if (!hasArea([minA, minB, maxA, maxB])) return [rect];
  const around: Rect[] = [
    [rect[0], rect[1], rect[2], minB],
    [rect[0], maxB, rect[2], rect[3]],
    [rect[0], minB, minA, maxB],
    [maxA, minB, rect[2], maxB],
  ];
  return around.filter(hasArea);
}

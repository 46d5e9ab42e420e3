// Coverage in exact integers. A triangle is three [x, y] in pixels, y down, and pixel (0, 0) has its centre at (0.5, 0.5).

const SUBPIXELS = 256n;

const snap = (value) => BigInt(Math.round(value * 256));
const edgeFunction = ([ax, ay], [bx, by], [x, y]) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);
const centerOf = (x, y) => [x, y].map((value) => BigInt(value) * SUBPIXELS + SUBPIXELS / 2n);

/** Whether it winds counter-clockwise as seen. */
export function facesFront(triangle) {
  return edgeFunction(...triangle.map((corner) => corner.map(snap))) < 0n;
}

/** Calls `visit(y, first, last)` for the pixels of each row that a triangle of either winding covers. */
export function forEachSpan(triangle, { width, height }, visit) {
  const corners = triangle.map((corner) => corner.map(snap));
  if (edgeFunction(...corners) === 0n) return;
  if (facesFront(triangle)) corners.reverse();
  const ys = triangle.map(([, y]) => y);
  for (let y = Math.max(Math.floor(Math.min(...ys)), 0); y < Math.min(Math.max(...ys), height); y++) {
    let [first, last] = [0, width - 1];
    corners.forEach((from, index) => {
      const to = corners[(index + 1) % 3];
      const isTopOrLeft = to[1] < from[1] || (to[1] === from[1] && to[0] > from[0]);
      const inside = (x) => edgeFunction(from, to, centerOf(x, y)) >= (isTopOrLeft ? 0n : 1n);
      // Along a row, the answer changes at most once.
      if (to[1] < from[1]) first = firstWhere(inside, first, last);
      else last = firstWhere((x) => !inside(x), first, last) - 1;
    });
    if (first <= last) visit(y, first, last);
  }
}

/** By bisection; one past `last` if it holds nowhere. */
function firstWhere(holds, first, last) {
  let [low, high] = [first, last + 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** For each pixel: how many triangles cover it, and the number of the last that does, from 1. */
export function rasterize(triangles, size) {
  const [counts, ids] = [0, 0].map(() => new Uint16Array(size.width * size.height));
  triangles.forEach((triangle, index) => {
    forEachSpan(triangle, size, (y, first, last) => {
      for (let at = y * size.width + first; at <= y * size.width + last; at++) {
        counts[at]++;
        ids[at] = index + 1;
      }
    });
  });
  return { counts, ids };
}

/** In pixels, from a pixel's centre to the line of the nearest edge. */
export function distanceToEdge(triangle, x, y) {
  const distances = triangle.map((from, index) => {
    const to = triangle[(index + 1) % 3];
    return Math.abs(edgeFunction(from, to, [x + 0.5, y + 0.5])) / Math.hypot(to[0] - from[0], to[1] - from[1]);
  });
  return Math.min(...distances);
}

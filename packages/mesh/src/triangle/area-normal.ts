/** Writes (b - a) x (d - c), for the four points that start at those places in `points`. */
export function crossEdges(
  points: Float32Array,
  a: number,
  b: number,
  c: number,
  d: number,
  target: Float64Array,
): void {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[d] - points[c];
  const vy = points[d + 1] - points[c + 1];
  const vz = points[d + 2] - points[c + 2];
  target[0] = uy * vz - uz * vy;
  target[1] = uz * vx - ux * vz;
  target[2] = ux * vy - uy * vx;
}

const product = new Float64Array(3);

/** The normal, twice as long as the area, of the triangle whose corners start at `a`, `b` and `c` in `points`. */
export function areaNormal(points: Float32Array, a: number, b: number, c: number): [number, number, number] {
  crossEdges(points, a, b, a, c, product);
  return [product[0], product[1], product[2]];
}

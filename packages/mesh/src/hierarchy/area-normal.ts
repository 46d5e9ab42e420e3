/** The normal, twice as long as the area, of the triangle whose corners start at `a`, `b` and `c` in `points`. */
export function areaNormal(points: Float32Array, a: number, b: number, c: number): [number, number, number] {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

/** The squared distance from the point at `p` in `from` to the triangle whose corners are at `a`, `b` and `c` in `to`. */
export function squaredDistance(
  from: Float32Array,
  p: number,
  to: Float32Array,
  a: number,
  b: number,
  c: number,
): number {
  let uu = 0;
  let uv = 0;
  let vv = 0;
  let wu = 0;
  let wv = 0;
  let ww = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = to[b + axis] - to[a + axis];
    const v = to[c + axis] - to[a + axis];
    const w = from[p + axis] - to[a + axis];
    uu += u * u;
    uv += u * v;
    vv += v * v;
    wu += w * u;
    wv += w * v;
    ww += w * w;
  }
  // The point's shadow on the plane is a + (s u + t v) / area.
  const area = uu * vv - uv * uv;
  const s = vv * wu - uv * wv;
  const t = uu * wv - uv * wu;
  if (s > 0 && t > 0 && s + t < area) return ww - (s * wu + t * wv) / area;
  return Math.min(
    toEdge(ww, wu, uu),
    toEdge(ww, wv, vv),
    toEdge(ww - 2 * wu + uu, wv - wu - uv + uu, uu - 2 * uv + vv),
  );
}

/** From the dot products of the edge and of the way from its start to the point. */
function toEdge(wayWay: number, wayEdge: number, edgeEdge: number): number {
  const along = wayEdge <= 0 ? 0 : Math.min(wayEdge / edgeEdge, 1);
  return wayWay - along * (2 * wayEdge - along * edgeEdge);
}

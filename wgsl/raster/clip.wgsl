// Clips a triangle to the near plane and the guard band. The far plane needs no clipping: depth is negative past it.

import package::raster::projection::GUARD_BAND;

const CLIP_PLANES = 5u;

// Each plane adds at most one.
const MAX_CORNERS = 3u + CLIP_PLANES;

struct Polygon {
  corners: array<vec4f, MAX_CORNERS>,
  count: u32,
}

// How far inside a plane a point is. Plane 0 is the near plane; the others are the guard band's sides.
fn insideBy(point: vec4f, plane: u32) -> f32 {
  let across = select(point.x, point.y, plane > 2u);
  return select(point.w * GUARD_BAND - select(across, -across, (plane & 1u) == 0u), point.w - point.z, plane == 0u);
}

// A bit for each plane that a point is outside of.
fn outsideOf(point: vec4f) -> u32 {
  let sides = vec4(point.x, -point.x, point.y, -point.y) > vec4(point.w * GUARD_BAND);
  return dot(select(vec4(0u), vec4(2u, 4u, 8u, 16u), sides), vec4(1u)) | select(0u, 1u, point.z > point.w);
}

// Always measured from the inner end, so that two triangles cut a shared edge at the very same point. The result is
// then put on the plane, which rounding would miss by a lot when an end is far away.
fn cutEdge(inner: vec4f, outer: vec4f, plane: u32) -> vec4f {
  let inside = insideBy(inner, plane);
  let outside = insideBy(outer, plane);
  let cut = (outer * inside - inner * outside) / (inside - outside);
  let z = select(cut.z, inner.z, inner.z == outer.z);
  let w = select(cut.w, inner.w, inner.w == outer.w);
  // An orthographic view's w is constant, and a perspective view's z nearly so.
  let onNear = vec4(cut.xy, vec2(select(z, w, inner.w == outer.w)));
  let side = w * select(GUARD_BAND, -GUARD_BAND, (plane & 1u) == 0u);
  return select(select(vec4(side, cut.y, z, w), vec4(cut.x, side, z, w), plane > 2u), onNear, plane == 0u);
}

fn clipTriangle(a: vec4f, b: vec4f, c: vec4f) -> Polygon {
  var polygon: Polygon;
  polygon.corners[0] = a;
  polygon.corners[1] = b;
  polygon.corners[2] = c;
  let outside = vec3(outsideOf(a), outsideOf(b), outsideOf(c));
  polygon.count = select(3u, 0u, (outside.x & outside.y & outside.z) != 0u);

  for (var plane = select(CLIP_PLANES, 0u, any(outside != vec3(0u))); plane < CLIP_PLANES; plane++) {
    let before = polygon;
    polygon.count = 0u;
    var previous = before.corners[max(before.count, 1u) - 1u];
    for (var index = 0u; index < before.count; index++) {
      let corner = before.corners[index];
      let isInside = insideBy(corner, plane) >= 0.0;
      if isInside != (insideBy(previous, plane) >= 0.0) {
        append(&polygon, cutEdge(select(previous, corner, isInside), select(corner, previous, isInside), plane));
      }
      if isInside {
        append(&polygon, corner);
      }
      previous = corner;
    }
  }
  return polygon;
}

fn append(polygon: ptr<function, Polygon>, corner: vec4f) {
  // Rounding can dent a polygon, and a dented one can gain more corners than there is room for.
  if (*polygon).count < MAX_CORNERS {
    (*polygon).corners[(*polygon).count] = corner;
    (*polygon).count++;
  }
}

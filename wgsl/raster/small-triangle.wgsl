// Sets up a triangle whose few pixels one thread walks.

import package::raster::edges::{edgeSteps, fillBias, isDrawn, wrappedArea};
import package::raster::planes::rangeOf;
import package::raster::projection::{Box, fixedBox, GUARD_BAND, pixelBox, project, Projected, snap, snapAxis, Snapped};
import package::shared::view::{fromCenter, SUBPIXELS, view};
import package::shared::visible::ViewInstance;

// A small triangle has at most this many pixel centres in its box.
const SMALL_PIXELS = 100;
// Its box is also under this many subpixels a side, which keeps its edge functions within 32 bits.
const SMALL_EXTENT = 16384;

struct SmallTriangle {
  // It may show, but it is too large or needs clipping.
  large: bool,
  // Its box's first pixel, and the box's size: no rows if it is large or does not show.
  origin: vec2i,
  size: vec2i,
  // At the origin, and the change from one pixel to the next.
  edges: vec3i,
  edgesDx: vec3i,
  edgesDy: vec3i,
  // Dotted with (x, y, 1), in pixels from the origin.
  depthPlane: vec3f,
  depthRange: vec2f,
}

// Where a triangle, or both of a quad, lie in the picture.
struct Footprint {
  box: Box,
  narrow: bool,
  // In front of the near plane: all of it and within the guard band, or any of it.
  unclipped: bool,
  reachesFront: bool,
}

// Each vector holds one coordinate of every corner, in clip space; a triangle repeats its last.
fn footprintOf(fixed: Box, x: vec4f, y: vec4f, z: vec4f, w: vec4f) -> Footprint {
  let inFront = z <= w;
  let unclipped = all(inFront & (abs(x) <= w * GUARD_BAND) & (abs(y) <= w * GUARD_BAND));
  return Footprint(pixelBox(fixed), all(fixed.high - fixed.low < vec2(SMALL_EXTENT)), unclipped, any(inFront));
}

fn setUpWithin(footprint: Footprint, snapped: Snapped, projected: Projected, instance: ViewInstance) -> SmallTriangle {
  let origin = footprint.box.low;
  let size = footprint.box.high - origin + 1;
  let area = wrappedArea(snapped);
  let winding = select(select(0, 1, area > 0), -1, area < 0);
  let shows = all(size > vec2(0)) & (!footprint.narrow | isDrawn(winding, instance.handedness, instance.doubleSided));
  let small = footprint.narrow & (size.x * size.y <= SMALL_PIXELS);
  let steps = edgeSteps(snapped, winding);
  return SmallTriangle(
    select(footprint.reachesFront, shows & !small, footprint.unclipped),
    origin,
    vec2(size.x, select(0, size.y, footprint.unclipped & shows & small)),
    steps.x * (origin.x * SUBPIXELS - snapped.x) + steps.y * (origin.y * SUBPIXELS - snapped.y) + fillBias(steps),
    steps.x * SUBPIXELS,
    steps.y * SUBPIXELS,
    depthPlane(projected, origin),
    rangeOf(projected.depth),
  );
}

fn setUpSmall(a: vec4f, b: vec4f, c: vec4f, instance: ViewInstance) -> SmallTriangle {
  let snapped = snap(a, b, c);
  let axes = transpose(mat4x4(a, b, c, c));
  return setUpWithin(
    footprintOf(fixedBox(snapped), axes[0], axes[1], axes[2], axes[3]),
    snapped,
    project(a, b, c),
    instance,
  );
}

// The triangles of a quad, which share the work on their corners and their box.
struct SmallPair {
  first: SmallTriangle,
  second: SmallTriangle,
}

// They are a b c and c d a.
fn setUpPair(corners: mat4x4f, instance: ViewInstance) -> SmallPair {
  let axes = transpose(corners);
  let inverseW = 1.0 / axes[3];
  let x = snapAxis(axes[0], inverseW, view.size.x);
  let y = snapAxis(axes[1], inverseW, view.size.y);
  let low = min(vec4(x.xy, y.xy), vec4(x.zw, y.zw));
  let high = max(vec4(x.xy, y.xy), vec4(x.zw, y.zw));
  let footprint = footprintOf(Box(min(low.xz, low.yw), max(high.xz, high.yw)), axes[0], axes[1], axes[2], axes[3]);
  let points = mat3x4(axes[0] * inverseW, axes[1] * inverseW, axes[2] * inverseW);
  return SmallPair(
    setUpWithin(footprint, Snapped(x.xyz, y.xyz), Projected(points[0].xyz, points[1].xyz, points[2].xyz), instance),
    setUpWithin(footprint, Snapped(x.zwx, y.zwx), Projected(points[0].zwx, points[1].zwx, points[2].zwx), instance),
  );
}

// From the corners before snapping, which would tilt the plane.
fn depthPlane(triangle: Projected, origin: vec2i) -> vec3f {
  let x = triangle.x.yz - triangle.x[0];
  let y = triangle.y.yz - triangle.y[0];
  let rise = triangle.depth.yz - triangle.depth[0];
  let area = x[0] * y[1] - x[1] * y[0];
  let slope = vec2(rise[0] * y[1] - rise[1] * y[0], rise[1] * x[0] - rise[0] * x[1])
    * select(1.0 / area, 0.0, abs(area) < 1e-6);
  let offset = fromCenter(origin) * f32(SUBPIXELS) - vec2(triangle.x[0], triangle.y[0]);
  return vec3(slope * f32(SUBPIXELS), triangle.depth[0] + dot(slope, offset));
}

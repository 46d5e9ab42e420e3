// Sets up a triangle whose few pixels one thread walks.

import package::raster::edges::{edgeSteps, fillBias, isDrawn, wrappedArea};
import package::raster::planes::rangeOf;
import package::raster::projection::{Box, fixedBox, GUARD_BAND, pixelBox, project, Projected, snap};
import package::shared::view::{fromCenter, SUBPIXELS};
import package::shared::visible::ViewInstance;

// A small triangle has at most this many pixel centres in its box.
const SMALL_PIXELS = 100;
// Its box is also under this many subpixels a side, which keeps its edge functions within 32 bits.
const SMALL_EXTENT = 16384;

const STRIP_WIDTH = 4;
const STRIP_HEIGHT = 8;

struct SmallTriangle {
  // It may show, but it is too large or needs clipping.
  large: bool,
  // Of its box. No rows if it is large or does not show.
  size: vec2i,
  box: Box,
  // At the box's first pixel, and the change from one pixel to the next.
  edges: vec3i,
  edgesDx: vec3i,
  edgesDy: vec3i,
  // Dotted with (x, y, 1), in pixels from the box's first.
  depthPlane: vec3f,
  depthRange: vec2f,
}

fn setUpSmall(a: vec4f, b: vec4f, c: vec4f, instance: ViewInstance) -> SmallTriangle {
  let projected = project(a, b, c);
  let inFront = vec3(a.z, b.z, c.z) <= vec3(a.w, b.w, c.w);
  let unclipped = all(inFront & (abs(projected.x) <= vec3(GUARD_BAND)) & (abs(projected.y) <= vec3(GUARD_BAND)));

  let snapped = snap(a, b, c);
  let fixed = fixedBox(snapped);
  let box = pixelBox(fixed);
  let size = box.high - box.low + 1;
  let area = wrappedArea(snapped);
  let winding = select(select(0, 1, area > 0), -1, area < 0);
  let narrow = all(fixed.high - fixed.low < vec2(SMALL_EXTENT));
  let shows = all(size > vec2(0)) & (!narrow | isDrawn(winding, instance.handedness, instance.doubleSided));
  let small = narrow & (size.x * size.y <= SMALL_PIXELS);

  let steps = edgeSteps(snapped, winding);
  let start = box.low * SUBPIXELS;
  return SmallTriangle(
    select(any(inFront), shows & !small, unclipped),
    vec2(size.x, select(0, size.y, unclipped & shows & small)),
    box,
    steps.x * (start.x - snapped.x) + steps.y * (start.y - snapped.y) + fillBias(steps),
    steps.x * SUBPIXELS,
    steps.y * SUBPIXELS,
    depthPlane(projected, box.low),
    rangeOf(projected.depth),
  );
}

// The covered pixels of one strip of the box, a bit each, row by row.
fn coverStrip(triangle: SmallTriangle, corner: vec2i) -> u32 {
  const BITS = vec4(1, 2, 4, 8);
  let room = triangle.size - corner;
  let columns = corner.x + vec4(0, 1, 2, 3);
  let edges = triangle.edges + triangle.edgesDy * corner.y;
  var first = edges.x + triangle.edgesDx.x * columns;
  var second = edges.y + triangle.edgesDx.y * columns;
  var third = edges.z + triangle.edgesDx.z * columns;
  var bits = select(vec4(0), BITS, columns < vec4(triangle.size.x));
  var covered = vec4(0);
  for (var rows = min(room.y, STRIP_HEIGHT); rows > 0; rows--) {
    covered |= bits & ~((first | second | third) >> vec4(31u));
    bits <<= vec4(4u);
    first += triangle.edgesDy.x;
    second += triangle.edgesDy.y;
    third += triangle.edgesDy.z;
  }
  return u32(covered.x | covered.y | covered.z | covered.w);
}

// From the corners before snapping, which would tilt the plane.
fn depthPlane(triangle: Projected, origin: vec2i) -> vec3f {
  let x = triangle.x.yz - triangle.x[0];
  let y = triangle.y.yz - triangle.y[0];
  let rise = triangle.depth.yz - triangle.depth[0];
  let area = x[0] * y[1] - x[1] * y[0];
  let slope = vec2(rise[0] * y[1] - rise[1] * y[0], rise[1] * x[0] - rise[0] * x[1]) * select(1.0 / area, 0.0, abs(area) < 1e-6);
  let offset = fromCenter(origin) * f32(SUBPIXELS) - vec2(triangle.x[0], triangle.y[0]);
  return vec3(slope * f32(SUBPIXELS), triangle.depth[0] + dot(slope, offset));
}

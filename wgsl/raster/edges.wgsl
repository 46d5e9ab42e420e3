// Edge functions in exact integers. Edge i runs from corner i to the next; a pixel is covered where all three are >= 0.

import package::raster::projection::Snapped;
import package::shared::samples::{HAS_CELLS, shiftAcross, shiftsDown};
import package::shared::view::{SUBPIXEL_BITS, SUBPIXELS};

const COLUMNS = vec4(0, 1, 2, 3);

// The change in each edge function for a step of one subpixel.
struct EdgeSteps {
  x: vec3i,
  y: vec3i,
}

// `winding` is the sign of the triangle's area, with y down: -1 for counter-clockwise as seen.
fn edgeSteps(triangle: Snapped, winding: i32) -> EdgeSteps {
  return EdgeSteps((triangle.y - triangle.y.yzx) * winding, (triangle.x.yzx - triangle.x) * winding);
}

// The top-left rule: a pixel centre exactly on an edge belongs to the triangle to its right or below it.
fn fillBias(steps: EdgeSteps) -> vec3i {
  return select(vec3(-1), vec3(0), (steps.x > vec3(0)) | ((steps.x == vec3(0)) & (steps.y > vec3(0))));
}

// Twice the signed area, modulo 2^32.
fn wrappedArea(triangle: Snapped) -> i32 {
  let x = triangle.x - triangle.x[0];
  let y = triangle.y - triangle.y[0];
  return x[1] * y[2] - x[2] * y[1];
}

fn isDrawn(winding: i32, handedness: i32, doubleSided: u32) -> bool {
  return (winding != 0) & ((winding != handedness) | (doubleSided != 0u));
}

// Values of up to 48 bits, without 64-bit integers. A float estimate says whether a value is within 2^30 of zero.
// If so, the wrapped integer is exact; if not, only the sign matters, and 2^30 is too far for a piece to change it.
fn saturate30(wrapped: vec3i, estimate: vec3f) -> vec3i {
  const FAR = 1 << 30u;
  return select(wrapped, select(vec3(FAR), vec3(-FAR), vec3(0.0) > estimate), abs(estimate) > vec3f(FAR));
}

// The sign of the area of a triangle of any size.
fn windingOf(triangle: Snapped) -> i32 {
  let x = vec3f(triangle.x - triangle.x[0]);
  let y = vec3f(triangle.y - triangle.y[0]);
  return sign(saturate30(vec3(wrappedArea(triangle)), vec3(x[1] * y[2] - x[2] * y[1])).x);
}

// The part of the biased edge functions that is not a multiple of SUBPIXELS, at any pixel.
fn edgeRemainders(triangle: Snapped, steps: EdgeSteps) -> vec3i {
  const LOW = vec3(SUBPIXELS - 1);
  return fillBias(steps) - (steps.x & LOW) * (triangle.x & LOW) - (steps.y & LOW) * (triangle.y & LOW);
}

// The biased edge functions at a pixel, divided by SUBPIXELS and rounded down. That keeps their signs, and makes
// `steps` their change from one pixel to the next.
fn edgesAtPixel(triangle: Snapped, steps: EdgeSteps, pixel: vec2i) -> vec3i {
  const SHIFT = vec3(SUBPIXEL_BITS);
  const LOW = vec3(SUBPIXELS - 1);
  let dx = pixel.x - (triangle.x >> SHIFT);
  let dy = pixel.y - (triangle.y >> SHIFT);
  let x = triangle.x & LOW;
  let y = triangle.y & LOW;
  let remainder = edgeRemainders(triangle, steps) >> SHIFT;
  let near = remainder - (steps.x >> SHIFT) * x - (steps.y >> SHIFT) * y;
  return saturate30(
    steps.x * dx + steps.y * dy + near,
    vec3f(steps.x) * vec3f(dx) + vec3f(steps.y) * vec3f(dy) + vec3f(near),
  );
}

// One edge function at the samples of four pixels in a row. `start` is its value at the centre of the `first`.
fn edgeAlong(start: i32, dx: i32, dy: i32, quarters: i32, first: vec2i) -> vec4i {
  if HAS_CELLS {
    let shift = (quarters & 3) + dx * shiftAcross(first.y) + dy * shiftsDown(first.x + COLUMNS);
    return start + dx * COLUMNS + (shift >> vec4(2u));
  }
  return start + dx * COLUMNS;
}

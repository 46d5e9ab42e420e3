// Edge functions in exact integers. Edge i runs from corner i to the next; a pixel is covered where all three are >= 0.

import package::raster::projection::Snapped;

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

// Values of up to 50 bits, without 64-bit integers. A float estimate says whether a value is within 2^30 of zero.
// If so, the wrapped integer is exact; if not, only the sign matters, and 2^30 is too far for a tile to change it.
fn saturate30(wrapped: vec3i, estimate: vec3f) -> vec3i {
  const FAR = 1 << 30u;
  return select(wrapped, select(vec3(FAR), vec3(-FAR), estimate < vec3(0.0)), abs(estimate) > vec3f(FAR));
}

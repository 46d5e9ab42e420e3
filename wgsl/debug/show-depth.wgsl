// In: the depth buffer. Out: grey that falls evenly with distance, from the nearest pixel's white to the farthest's
// dark. It runs twice: to measure that range, and to paint.
//
// Variants: HALF

import package::shade::display::displayEncoded;
import package::shared::scan::{firstPixel, scanCorner, scanPixels};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{pixelIndex, view};
import package::shared::visible::NO_TRIANGLE;

override PAINTS: bool;

var<storage> depths: array<u32>;
var<storage> ids: array<u32>;
// The nearest depth, and the complement of the farthest, so that both start from a cleared buffer.
var<storage, read_write> range: array<atomic<u32>, 2>;

// Up to a scale and an offset.
fn distanceAt(depth: u32) -> f32 {
  return select(
    1.0 / max(bitcast<f32>(depth) + view.horizonDepth, 1e-30),
    -bitcast<f32>(depth),
    view.orthographic != 0u,
  );
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let corner = scanCorner(threadIndex(thread));
  let nearest = distanceAt(atomicLoad(&range[0]));
  let span = distanceAt(~atomicLoad(&range[1])) - nearest;
  var seen = vec2(0u);
  for (var left = scanPixels(corner); left != 0u; left &= left - 1u) {
    let pixel = firstPixel(corner, left);
    let depth = depths[pixelIndex(pixel)];
    if ids[pixelIndex(pixel)] != NO_TRIANGLE {
      seen = max(seen, vec2(depth, ~depth));
      if PAINTS {
        displayEncoded(pixel, vec3(1.0 - 0.85 * select(0.0, (distanceAt(depth) - nearest) / span, span > 0.0)));
      }
    }
  }
  if !PAINTS {
    atomicMax(&range[0], seen.x);
    atomicMax(&range[1], seen.y);
  }
}

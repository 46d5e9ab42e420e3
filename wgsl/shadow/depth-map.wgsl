// In: the depth buffer. Out: each pixel's distance along the camera's axis, from 0 at `near` to 1 at `far` and where
// nothing is; as floats, and as grey.
//
// Variants: HALF

import package::shade::display::displayEncoded;
import package::shared::scan::{firstPixel, scanCorner, scanPixels};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::pixelIndex;

struct DepthMap {
  // The result is (x * depth + y) / (z * depth + w), with the bias in it.
  mapping: vec4f,
}

var<uniform> depthMap: DepthMap;
var<storage> depths: array<f32>;
var<storage, read_write> distances: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let corner = scanCorner(threadIndex(thread));
  for (var left = scanPixels(corner); left != 0u; left &= left - 1u) {
    let pixel = firstPixel(corner, left);
    let depth = depths[pixelIndex(pixel)];
    let terms = depthMap.mapping.xz * depth + depthMap.mapping.yw;
    let distance = select(1.0, saturate(terms.x / terms.y), depth > 0.0);
    distances[pixelIndex(pixel)] = distance;
    displayEncoded(pixel, vec3(distance));
  }
}

// In: how many triangles cover each pixel. Out: blue for one, then green, yellow and red at each doubling, and white
// from sixteen.
//
// Variants: HALF

import package::shade::display::displayEncoded;
import package::shared::scan::{firstPixel, scanCorner, scanPixels};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::pixelIndex;

const HEAT = array(
  vec3(0.1, 0.2, 0.8),
  vec3(0.1, 0.7, 0.3),
  vec3(0.95, 0.85, 0.1),
  vec3(0.9, 0.15, 0.1),
  vec3(1.0),
  vec3(1.0),
);

var<storage> overdraw: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let corner = scanCorner(threadIndex(thread));
  for (var left = scanPixels(corner); left != 0u; left &= left - 1u) {
    let pixel = firstPixel(corner, left);
    let count = overdraw[pixelIndex(pixel)];
    if count > 0u {
      let heat = clamp(log2(f32(count)), 0.0, 4.0);
      displayEncoded(pixel, mix(HEAT[u32(heat)], HEAT[u32(heat) + 1u], fract(heat)));
    }
  }
}

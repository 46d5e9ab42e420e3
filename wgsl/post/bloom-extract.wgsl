// In: the picture. Out: its light above the threshold, at half size.

import package::post::bloom_pyramid::{parameters, storeInLevel};
import package::post::frame::{colorAt, POST_TILE};
import package::post::light::premultiplied;

fn excessAt(at: vec2i) -> vec3f {
  let light = premultiplied(colorAt(at)).rgb;
  let peak = max(light.r, max(light.g, light.b));
  // A parabola rounds the corner at the threshold, so that nothing starts to glow abruptly.
  let knee = parameters.threshold * parameters.softness;
  let intoKnee = clamp(peak - parameters.threshold + knee, 0.0, 2.0 * knee);
  let excess = max(intoKnee * intoKnee / max(4.0 * knee, 1e-9), peak - parameters.threshold);
  return light * (excess / max(peak, 1e-9));
}

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let at = vec2i(id.xy) * 2;
  let sum = excessAt(at) + excessAt(at + vec2(1, 0)) + excessAt(at + vec2(0, 1)) + excessAt(at + 1);
  storeInLevel(id.xy, vec4(0.25 * sum, 1.0));
}

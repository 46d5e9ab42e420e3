// In: a level of the bloom pyramid. Out: the next smaller one, weighted 1, 3, 3, 1 along each axis.

import package::post::bloom_pyramid::{blurred, storeInLevel, uvInLevel};
import package::post::frame::POST_TILE;

var larger: texture_2d<f32>;

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  storeInLevel(id.xy, blurred(larger, uvInLevel(id.xy), 0.75));
}

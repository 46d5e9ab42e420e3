// In: a level of the bloom pyramid, and the glow of all smaller ones. Out: their blend, which keeps the sum of light.

import package::post::bloom_pyramid::{blurred, parameters, storeInLevel, uvInLevel};
import package::post::frame::POST_TILE;

var narrow: texture_2d<f32>;
var wide: texture_2d<f32>;

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  storeInLevel(id.xy, mix(textureLoad(narrow, id.xy, 0), blurred(wide, uvInLevel(id.xy), 0.6), parameters.spread));
}

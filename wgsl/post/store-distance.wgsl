// In: depth of any size and convention. Out: each pixel's distance, for a user's own passes.

import package::post::frame::{distanceAt, POST_TILE, postFrame};

var distances: texture_storage_2d<r32float, write>;

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if all(vec2i(id.xy) < postFrame.size) {
    textureStore(distances, id.xy, vec4(distanceAt(vec2i(id.xy))));
  }
}

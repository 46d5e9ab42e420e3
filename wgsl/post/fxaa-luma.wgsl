// In: the picture. Out: the brightness in which FXAA looks for edges.

import package::post::frame::{colorAt, gridIndex, POST_TILE, postFrame};
import package::post::light::{finiteLight, luminanceOf};

var<storage, read_write> lumas: array<f32>;

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let at = vec2i(id.xy);
  if all(at < postFrame.size) {
    let color = colorAt(at);
    // Transparent counts as darker than black, so that every outline is an edge.
    lumas[gridIndex(at, postFrame.size)] = mix(-0.5, sqrt(luminanceOf(finiteLight(color.rgb))), color.a);
  }
}

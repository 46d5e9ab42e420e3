// In: depth. Out: the distance of each cell of the occlusion grid.

import package::post::frame::{depthOfTexel, distanceOfDepth, gridIndex, POST_TILE, postFrame};
import package::post::ao_grid::texelOfCell;

var<storage, read_write> distances: array<f32>;

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if all(cell < postFrame.depthGrid) {
    distances[gridIndex(cell, postFrame.depthGrid)] = distanceOfDepth(depthOfTexel(texelOfCell(cell)));
  }
}

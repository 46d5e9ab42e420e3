// In: packed cells. Out: each averaged with those of a 4x4 block that lie on its surface.

import package::post::frame::{gridIndex, POST_TILE, postFrame};
import package::post::ao_grid::{distanceOfCell, packCell, radiusAt, weighCell};

// Even in a crease, most samples lie on the cell's own surface and count for nothing.
const AO_GAIN = 4.0;

var<storage> noisy: array<u32>;
var<storage, read_write> cells: array<u32>;

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if any(cell >= postFrame.depthGrid) {
    return;
  }
  let grid = postFrame.depthGrid;
  let away = distanceOfCell(noisy[gridIndex(cell, grid)]);
  let radius = radiusAt(away);
  var sum = vec2f();
  for (var index = 0; index < 16; index++) {
    sum += weighCell(noisy[gridIndex(cell + vec2(index & 3, index >> 2u) - 2, grid)], away, radius);
  }
  cells[gridIndex(cell, grid)] = packCell(away, AO_GAIN * sum.x / sum.y);
}

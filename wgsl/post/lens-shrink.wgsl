// In: the picture and its depth. Out: cells at half size, each with the blur of its nearest pixel.

import package::post::frame::{colorAt, gridIndex, POST_TILE, postFrame};
import package::post::lens::{blurAt, LensCell, lensCell};
import package::post::light::premultiplied;

var<storage, read_write> sharp: array<LensCell>;

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if any(cell >= postFrame.halfSize) {
    return;
  }
  var sum = vec4f();
  var nearest = 1e9;
  for (var index = 0; index < 4; index++) {
    let at = cell * 2 + vec2(index & 1, index >> 1u);
    sum += premultiplied(colorAt(at));
    nearest = min(nearest, blurAt(at));
  }
  sharp[gridIndex(cell, postFrame.halfSize)] = lensCell(0.25 * sum, nearest);
}

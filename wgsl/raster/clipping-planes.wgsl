// The user's clipping planes. A point's side of a plane follows from its pixel and depth, so triangles need no cutting.

import package::shared::view::{fromCenter, view};

override CLIPS: bool;

fn isUnclipped(pixel: vec2i, depth: i32) -> bool {
  if !CLIPS {
    return true;
  }
  let point = vec4(fromCenter(pixel), bitcast<f32>(depth), 1.0);
  return all(point * view.clippingPlanes >= vec4f()) & all(point * view.moreClippingPlanes >= vec2f());
}

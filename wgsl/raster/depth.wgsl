// Depths are kept as the bits of a float, in an i32. Those order as the float does, and are negative beyond the far
// plane, so that they lose to a cleared buffer.

// Two faces in one plane get depths that differ in their last bits, unless they have the same corners. So depths this
// close to a pixel's nearest count as equal to it, and the latest triangle among them shows: one or two parts in a
// million.
const DEPTH_SLACK = 16;

// Snapping can give a triangle a pixel just outside it, where a steep plane would overshoot: hence the range.
fn depthAt(plane: vec3f, range: vec2f, offset: vec2f) -> i32 {
  return depthsAt(plane, range, offset.xxxx, offset.yyyy).x;
}

fn depthsAt(plane: vec3f, range: vec2f, x: vec4f, y: vec4f) -> vec4i {
  let exact = fma(plane.xxxx, x, fma(plane.yyyy, y, plane.zzzz));
  let limits = bitcast<vec2i>(range);
  return min(max(bitcast<vec4i>(exact), limits.xxxx), limits.yyyy);
}

// Frustum tests in object space, where bounds stay spheres whatever the transform does to them.

import package::shared::streams::SOURCE_STROKES;
import package::shared::stroke_source::MAX_STROKE_WIDTH;
import package::shared::view::{SUBPIXELS, view};

struct Frustum {
  // A plane a column, pointing inward, with a unit normal or none.
  sides: mat4x4f,
  ends: mat2x4f,
}

fn unitPlane(plane: vec4f) -> vec4f {
  let size = length(plane.xyz);
  return select(vec4f(), plane / size, size > 0.0);
}

// Lines and points reach past their bounds by half their width.
fn objectFrustum(clipFromObject: mat4x4f, source: u32) -> Frustum {
  let size = vec2f(view.size) + view.pixelScale * select(0.0, MAX_STROKE_WIDTH, source == SOURCE_STROKES);
  let rows = transpose(clipFromObject);
  let x = rows[0] / (size.x * f32(SUBPIXELS / 2));
  let y = rows[1] / (size.y * f32(SUBPIXELS / 2));
  let w = rows[3];
  return Frustum(
    mat4x4(unitPlane(w + x), unitPlane(w - x), unitPlane(w + y), unitPlane(w - y)),
    mat2x4(unitPlane(w - rows[2]), unitPlane(rows[2])),
  );
}

fn touchesFrustum(frustum: Frustum, sphere: vec4f) -> bool {
  let center = vec4(sphere.xyz, 1.0);
  return all(center * frustum.sides >= vec4(-sphere.w)) & all(center * frustum.ends >= vec2(-sphere.w));
}

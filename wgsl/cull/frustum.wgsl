// Frustum tests in object space, where bounds stay spheres whatever the transform does to them.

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

fn objectFrustum(clipFromObject: mat4x4f) -> Frustum {
  let rows = transpose(clipFromObject);
  let x = rows[0] / f32(view.size.x * (SUBPIXELS / 2));
  let y = rows[1] / f32(view.size.y * (SUBPIXELS / 2));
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

// Perspective-correct interpolation straight from clip space, which holds for triangles that pass behind the eye.
// At q = (x, y, 1), in subpixels from the picture's centre, a value is dot(plane, q) / dot(basis[0], q).

fn planeBasis(a: vec4f, b: vec4f, c: vec4f) -> mat3x3f {
  let toB = b.xyw - a.xyw;
  let toC = c.xyw - a.xyw;
  return mat3x3(cross(toB, toC), cross(toC, a.xyw), cross(a.xyw, toB));
}

fn planeOf(basis: mat3x3f, corners: vec3f) -> vec3f {
  return basis * vec3(corners[0], corners[1] - corners[0], corners[2] - corners[0]);
}

// The least and the greatest.
fn rangeOf(values: vec3f) -> vec2f {
  let ordered = select(values.yx, values.xy, values.x < values.y);
  return select(ordered, values.zz, vec2(values.z < ordered.x, (values.z > ordered.y)));
}

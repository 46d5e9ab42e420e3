// Where a pixel's ray meets a triangle: the step from an id back to a point on a surface.

import package::shared::view::view;

struct Hit {
  // In relative space, as are the other vectors.
  position: vec3f,
  toEye: vec3f,
  // From the first corner to the second and to the third.
  edges: mat2x3f,
  // Each corner's weight, and how it changes toward the next pixel to the right and the next below.
  weights: vec3f,
  weightsDx: vec3f,
  weightsDy: vec3f,
}

// The ray passes through `center`, in pixels from the picture's centre, and stands for a `footprint` of that many.
fn intersect(center: vec2f, footprint: vec2f, corners: mat3x3f, relativeFromObject: mat4x3f) -> Hit {
  let screen = vec3(center, 1.0);
  let direction = view.rayDirections * screen;
  let first = relativeFromObject * vec4(corners[0], 1.0);
  let linear = mat3x3(relativeFromObject[0], relativeFromObject[1], relativeFromObject[2]);
  // Edges are subtracted in object space, where a small triangle's corners still have all their bits.
  let edges = linear * mat2x3(corners[1] - corners[0], corners[2] - corners[0]);

  // Dotted with any offset, these give the second and third weight of its shadow along the ray.
  let across = cross(direction, edges[1]);
  let volume = dot(edges[0], across);
  let duals = mat2x3(across, cross(edges[0], direction)) * select(1.0 / volume, 0.0, abs(volume) < 1e-35);
  let exact = (view.rayOrigins * screen - first) * duals;

  // Snapping can give a pixel to a triangle that its ray just misses; on a sliver, by many times the width.
  let inside = select(exact, vec2(0.0), exact < vec2(0.0));
  let total = inside.x + inside.y;
  let weights = select(inside, inside / total, total > 1.0);
  let position = first + edges * weights;

  let inverseLength = inverseSqrt(dot(direction, direction));
  // Only a perspective view's directions vary, and its rays start at the origin.
  let distance = dot(position, direction) * inverseLength * inverseLength;
  let dx = (view.rayOrigins[0] + view.rayDirections[0] * distance) * duals * footprint.x;
  let dy = (view.rayOrigins[1] + view.rayDirections[1] * distance) * duals * footprint.y;
  return Hit(
    position,
    direction * -inverseLength,
    edges,
    vec3(1.0 - weights.x - weights.y, weights),
    vec3(-dx.x - dx.y, dx),
    vec3(-dy.x - dy.y, dy),
  );
}

// A unit vector along `vector`, or `fallback` where it has no direction.
fn unitOr(vector: vec3f, fallback: vec3f) -> vec3f {
  let squared = dot(vector, vector);
  return select(fallback, vector * inverseSqrt(squared), squared > 1e-36);
}

// The unit normal of the triangle's plane, on the side that the eye sees.
fn faceNormal(hit: Hit) -> vec3f {
  let normal = unitOr(cross(unitOr(hit.edges[0], vec3f()), hit.edges[1]), hit.toEye);
  return select(normal, -normal, dot(normal, hit.toEye) < 0.0);
}

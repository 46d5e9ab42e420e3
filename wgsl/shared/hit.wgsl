// Where a pixel's ray meets a triangle: the step from an id back to a point on a surface. Vectors are in relative space.

import package::shared::view::view;

// What all the pixels of a triangle share.
struct Facet {
  first: vec3f,
  // From the first corner to the second and to the third.
  edges: mat2x3f,
  // The unit normal of its plane, on the side that the eye sees; and 1 if it winds counter-clockwise from there, or -1.
  normal: vec3f,
  winding: f32,
  // Dotted with (x, y, 1), in pixels from the picture's centre: the second and third corners' weights, and their divisor.
  planes: mat3x3f,
  rayDirections: mat3x3f,
}

struct Hit {
  position: vec3f,
  toEye: vec3f,
  // The facet's.
  edges: mat2x3f,
  normal: vec3f,
  // Each corner's weight, and how it changes toward the next pixel to the right and the next below.
  weights: vec3f,
  weightsDx: vec3f,
  weightsDy: vec3f,
}

fn facetOf(corners: mat3x3f, relativeFromObject: mat4x3f) -> Facet {
  let first = relativeFromObject * vec4(corners[0], 1.0);
  let linear = mat3x3(relativeFromObject[0], relativeFromObject[1], relativeFromObject[2]);
  // Edges are subtracted in object space, where a small triangle's corners still have all their bits.
  let edges = linear * mat2x3(corners[1] - corners[0], corners[2] - corners[0]);
  let across = cross(edges[0], edges[1]);

  // A view's rays differ in their directions or in their origins, never in both.
  let directions = view.rayDirections;
  let origins = view.rayOrigins;
  let planes = mat3x3(
    cross(first, edges[1]) * directions + cross(directions[2], edges[1]) * origins,
    cross(edges[0], first) * directions + cross(edges[0], directions[2]) * origins,
    -across * directions,
  );
  let toEye = -select(first, directions[2], view.orthographic != 0u);
  let normal = unitOr(cross(unitOr(edges[0], vec3f()), edges[1]), normalize(toEye));
  let winding = select(1.0, -1.0, dot(normal, toEye) < 0.0);
  return Facet(first, edges, normal * winding, winding, planes, directions);
}

// The ray passes through `center`, in pixels from the picture's centre, and stands for a `footprint` of that many.
fn intersect(facet: Facet, center: vec2f, footprint: vec2f) -> Hit {
  let screen = vec3(center, 1.0);
  let terms = screen * facet.planes;
  let scale = select(1.0 / terms.z, 0.0, abs(terms.z) < 1e-35);

  // Snapping can give a pixel to a triangle that its ray just misses; on a sliver, by many times the width.
  let exact = terms.xy * scale;
  let inside = select(exact, vec2(0.0), exact < vec2(0.0));
  let total = inside.x + inside.y;
  let weights = inside * select(1.0, 1.0 / total, total > 1.0);

  let slopes = transpose(facet.planes);
  let dx = (slopes[0].xy - weights * slopes[0].z) * (scale * footprint.x);
  let dy = (slopes[1].xy - weights * slopes[1].z) * (scale * footprint.y);
  let direction = facet.rayDirections * screen;
  return Hit(
    facet.first + facet.edges * weights,
    direction * -inverseSqrt(dot(direction, direction)),
    facet.edges,
    facet.normal,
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

// A cluster of triangles, and the bounds of a run of them.

const CLUSTER_TRIANGLES = 128u;

// Centre and radius, in object space.
struct Sphere {
  sphere: vec4f,
}

struct Cluster {
  sphere: vec4f,
  // The axis around which its normals lie, and the sine of their spread; 1 if it faces every way.
  cone: vec4f,
  // A box about the sphere's centre: a byte for each axis says how far it falls short of the radius, in 256ths.
  insets: u32,
  triangleCount: u32,
  vertexCount: u32,
  // Addresses. Quads have only the first.
  triangles: u32,
  positions: u32,
  attributes: u32,
}

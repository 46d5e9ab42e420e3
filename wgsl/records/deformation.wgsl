// What deforms a mesh.

// How one mesh's own copy of its clusters is made from the geometry's.
struct Deformation {
  // Addresses, but for the count and the format.
  restClusters: u32,
  clusters: u32,
  clusterCount: u32,
  bounds: u32,
  vertexFormat: u32,
  // The first position of the rest clusters, and the geometry's own number for that vertex and each after it.
  restPositions: u32,
  vertexNumbers: u32,
  // An Influence for each vertex number, or 0; and the Joints.
  influences: u32,
  joints: u32,
  morphs: u32,
  morphCount: u32,
  // Has been subtracted from the rest positions, but not from the copy's.
  origin: vec3f,
  // Its place among the DeformReports.
  report: u32,
}

struct Influence {
  joints: vec4u,
  weights: vec4f,
}

// From the geometry's rest space to the mesh's object space.
struct Joint {
  matrix: mat4x3f,
}

// A morph target whose weight is not 0. Each address is of three floats a vertex number, or 0.
struct Morph {
  weight: f32,
  positions: u32,
  normals: u32,
  tangents: u32,
}

// A mesh's levels of detail.

// How a cut is chosen among a mesh's clusters, which are sorted by their parents' errors, largest first.
struct Hierarchy {
  // Around every ErrorBound's sphere.
  sphere: vec4f,
  // Addresses: of the Tiers, of a Run for each group of clusters, and of a Lineage for each cluster.
  tiers: u32,
  runs: u32,
  lineages: u32,
}

// No cluster from `first` on has a parent's error above this. The last tier's is 0, and it has no clusters.
struct Tier {
  error: f32,
  first: u32,
}

struct Run {
  // Around its clusters and their ErrorBounds.
  sphere: vec4f,
  // The least of their own errors, and the greatest of their parents'.
  errors: vec2f,
}

// The addresses of two ErrorBounds: of the simplification that made a cluster, and of the one that replaces it.
struct Lineage {
  own: u32,
  parent: u32,
}

// How far the triangles in a sphere stray from the source's.
struct ErrorBound {
  sphere: vec4f,
  error: f32,
}

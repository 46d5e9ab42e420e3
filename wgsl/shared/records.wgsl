// The records in the heap. For each struct X here, the build derives `load::loadX(address)`.

const CLUSTER_TRIANGLES = 128u;

// How a surface covers what lies behind it.
const LAYER_OPAQUE = 0u;
const LAYER_MASKED = 1u;
const LAYER_BLENDED = 2u;
const LAYER_COUNT = 3u;

// What a cluster decodes its triangles from.
const SOURCE_MESH = 0u;
const SOURCE_QUADS = 1u;
const SOURCE_STROKES = 2u;

// A stream is one layer of one source, numbered source * LAYER_COUNT + layer. Each has its own queues, and kernels
// specialized for it.
const STREAM_COUNT = 9u;

// World from object. The translation is cell + fraction.
struct Transform {
  x: vec3f,
  hidden: u32,
  y: vec3f,
  z: vec3f,
  cell: vec3i,
  fraction: vec3f,
  // Bit 0 is the sun's shadow, and each other a projector's.
  casts: u32,
  receives: u32,
}

// A run of clusters, drawn with one transform and one material.
struct Instance {
  // The address of its Sphere, which changes as a mesh is deformed.
  bounds: u32,
  // Added to every position and bound of a section of quads.
  origin: vec3i,
  transform: u32,
  clusters: u32,
  clusterCount: u32,
  // The address of its Hierarchy, or 0 if it has one level of detail.
  hierarchy: u32,
  // VERTEX_* bits.
  vertexFormat: u32,
  // The address of a mesh's Material, or of a word that holds the address of the quads' templates.
  material: u32,
  // The dispatch that shades it.
  batch: u32,
  source: u32,
  layer: u32,
  doubleSided: u32,
}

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

struct Material {
  baseColor: vec4f,
  emissive: vec3f,
  metallic: f32,
  roughness: f32,
  normalScale: f32,
  occlusionStrength: f32,
  // For strokes: in the output's pixels, and whether they are points.
  strokeWidth: f32,
  points: u32,
  // The address of its Mask, unless it is opaque.
  mask: u32,
}

const WRAP_REPEAT = 0u;
const WRAP_MIRROR = 1u;
const WRAP_CLAMP = 2u;

// What the alpha test needs of a material. The rasterizer cannot bind every material's texture, so the alpha
// channel is kept here, a byte a texel.
struct Mask {
  // The rows of the UV transform.
  uRow: vec3f,
  uvSet: u32,
  vRow: vec3f,
  opacity: f32,
  size: vec2i,
  wrap: vec2u,
  // 1 to interpolate when magnifying, when minifying, and between levels.
  smoothing: vec3u,
  lastLevel: u32,
  // The address of a table of each level's offset from it.
  levels: u32,
  cutoff: f32,
}

// One picture of an atlas, as sRGB bytes with alpha on top.
struct Sprite {
  size: vec2i,
  lastLevel: u32,
  // As in a Mask. An animation points it at each frame in turn.
  levels: u32,
}

const QUAD_EMISSIVE = 1u;
const QUAD_GLINT = 2u;
const QUAD_SPECIAL_GLINT = 4u;

// What all placed copies of a quad share. Its four QuadCorners follow it.
struct QuadTemplate {
  sprite: u32,
  flags: u32,
}

struct QuadCorner {
  position: vec3f,
  // Within the sprite.
  uv: vec2f,
  // Linear RGBA, four unorm16.
  color: vec2u,
  // Packed as a mesh's normal is.
  normal: u32,
  // The share of ambient light that a face turned this way receives.
  shade: f32,
}

// It shines from its transform's origin, down -z.
struct Light {
  transform: u32,
  directional: u32,
  intensity: vec3f,
  inverseRange: f32,
  // A spot's falloff is cosine * coneScale + coneOffset.
  coneScale: f32,
  coneOffset: f32,
}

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

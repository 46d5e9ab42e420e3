// The records in the heap. For each struct X here, the build derives `load::loadX(address)`.

const CLUSTER_TRIANGLES = 128u;

// How a surface covers what lies behind it. Each layer has kernels and queues of its own.
const LAYER_OPAQUE = 0u;
const LAYER_MASKED = 1u;
const LAYER_BLENDED = 2u;
const LAYER_COUNT = 3u;

// World from object. The translation is cell + fraction.
struct Transform {
  x: vec3f,
  hidden: u32,
  y: vec3f,
  z: vec3f,
  cell: vec3i,
  fraction: vec3f,
}

// A run of clusters, drawn with one transform and one material.
struct Instance {
  // Centre and radius, in object space.
  sphere: vec4f,
  transform: u32,
  clusters: u32,
  clusterCount: u32,
  // VERTEX_* bits.
  vertexFormat: u32,
  material: u32,
  // The dispatch that shades it.
  batch: u32,
  layer: u32,
  doubleSided: u32,
}

struct Cluster {
  sphere: vec4f,
  // The axis around which its normals lie, and the sine of their spread; 1 if it faces every way.
  cone: vec4f,
  triangleCount: u32,
  triangles: u32,
  positions: u32,
  attributes: u32,
}

struct Material {
  baseColor: vec4f,
  emissive: vec3f,
  metallic: f32,
  roughness: f32,
  normalScale: f32,
  occlusionStrength: f32,
  // The address of its Mask, in the masked layer.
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

const LIGHT_DIRECTIONAL = 0u;
const LIGHT_POSITIONAL = 1u;

struct Light {
  cell: vec3i,
  kind: u32,
  fraction: vec3f,
  inverseRange: f32,
  // The way it shines.
  direction: vec3f,
  // A spot's falloff is cosine * coneScale + coneOffset.
  coneScale: f32,
  intensity: vec3f,
  coneOffset: f32,
}

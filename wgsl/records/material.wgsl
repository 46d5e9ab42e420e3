// How a mesh's surface looks, but for its textures.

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

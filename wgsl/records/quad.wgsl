// What the placed quads of shared/quad-layout.wgsl refer to.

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

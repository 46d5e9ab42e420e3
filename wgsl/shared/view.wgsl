// The camera and the pixel grid. Three spaces recur in every shader:
//
//   relative   the world's axes, with the eye at the origin
//   clip       homogeneous; xy / w is in subpixels from the picture's centre, y down; z / w is depth, 1 at the
//              near plane
//   fixed      whole subpixels, with the centre of pixel p at p * SUBPIXELS

const SUBPIXEL_BITS = 8u;
const SUBPIXELS = 256;

// Rows of the depth and visibility buffers are padded to this many pixels, as a copy from a texture requires.
const ROW_ALIGNMENT = 64u;

// What becomes of blended surfaces. In a shadow map, a mesh casts where it is mostly opaque, and a quad not at all.
const BLENDED_KEPT = 0u;
const BLENDED_SOLID = 1u;
const BLENDED_CASTING = 2u;

// Which side of a single-sided triangle is drawn.
const FACES_FRONT = 0u;
const FACES_BACK = 1u;
const FACES_BOTH = 2u;

// The columns of the View's two matrices of them.
const MAX_CLIPPING_PLANES = 6u;

struct View {
  clipFromRelative: mat4x4f,
  // Each maps (x, y, 1), in pixels from the picture's centre, to that pixel's ray in relative space.
  rayOrigins: mat3x3f,
  rayDirections: mat3x3f,
  // A column each, dotted with (x, y, depth, 1), in pixels from the centre. What is behind one is not drawn.
  clippingPlanes: mat4x4f,
  moreClippingPlanes: mat2x4f,
  // The eye's world position is eyeCell + eyeFraction.
  eyeCell: vec3i,
  orthographic: u32,
  eyeFraction: vec3f,
  instanceCount: u32,
  size: vec2i,
  // The first and last row being drawn. Both are the picture's, unless a queue is too large to serve it in one go.
  band: vec2i,
  rowStride: i32,
  // The address of a list of Instance addresses, in scene order.
  instanceList: u32,
  // Where its pixels start in the depth buffer, which shadow maps share.
  firstPixel: i32,
  // A bit for each stream that it draws.
  streams: u32,
  // This view's pixels for each of the output's, across and down.
  pixelScale: vec2f,
  // A BLENDED_* and a FACES_* value.
  blended: u32,
  faces: u32,
  // For a shadow map, its bit in a Transform's masks. Otherwise 0.
  shadowBit: u32,
  // Minus the depth of a point infinitely far away in a perspective view.
  horizonDepth: f32,
  // The error that a level of detail may have: x times its distance from the eye, plus y.
  tolerance: vec2f,
}

var<uniform> view: View;

fn pixelIndex(pixel: vec2i) -> u32 {
  return u32(view.firstPixel + pixel.y * view.rowStride + pixel.x);
}

fn packPixel(pixel: vec2i) -> u32 {
  return u32(pixel.x | (pixel.y << 16u));
}

fn unpackPixel(packed: u32) -> vec2i {
  return vec2i(vec2(packed & 0xffffu, packed >> 16u));
}

// The centre of a pixel, in pixels from the picture's centre.
fn fromCenter(pixel: vec2i) -> vec2f {
  return vec2f(pixel * 2 + 1 - view.size) * 0.5;
}

// The whole parts cancel as integers, so the result is as precise far from the origin as at it.
fn relativePosition(cell: vec3i, fraction: vec3f) -> vec3f {
  return vec3f(cell - view.eyeCell) + (fraction - view.eyeFraction);
}

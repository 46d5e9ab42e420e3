// The picture, its depth and its camera, as every effect sees them. Colours are linear, with straight alpha.

import package::shared::color::decodeSrgbCurve;

const POST_TILE = 8u;
// The distance where nothing was drawn. Its square still fits a float.
const POST_FAR = 1000000000000000000.0;

struct PostFrame {
  size: vec2i,
  // Half of the size, rounded up.
  halfSize: vec2i,
  depthSize: vec2i,
  // The smaller of halfSize and depthSize, so that no two of its cells share a depth texel.
  depthGrid: vec2i,
  // Clip space at the distance d: z = clipZ.x d + clipZ.y, w likewise, and xy = focal xy - skew d + shift.
  clipZ: vec2f,
  clipW: vec2f,
  focal: vec2f,
  skew: vec2f,
  shift: vec2f,
  // 0 if depth is reversed, else 1.
  emptyDepth: f32,
}

struct PostPixel {
  color: vec4f,
  // From the top left.
  at: vec2i,
  // Its centre, from 0 to 1.
  uv: vec2f,
  // Of the picture.
  size: vec2f,
}

override POST_DECODE_SRGB: bool;

var<uniform> postFrame: PostFrame;
var postSource: texture_2d<f32>;
var postDepth: texture_2d<f32>;

fn clampToGrid(at: vec2i, size: vec2i) -> vec2i {
  return clamp(at, vec2i(), size - 1);
}

// Where a cell lies in a buffer of rows. Those outside repeat the edge.
fn gridIndex(at: vec2i, size: vec2i) -> i32 {
  let inside = clampToGrid(at, size);
  return inside.y * size.x + inside.x;
}

fn colorAt(at: vec2i) -> vec4f {
  let stored = textureLoad(postSource, clampToGrid(at, postFrame.size), 0);
  if POST_DECODE_SRGB {
    return vec4(decodeSrgbCurve(stored.rgb), stored.a);
  }
  return stored;
}

fn uvOfPixel(at: vec2i) -> vec2f {
  return (vec2f(at) + 0.5) / vec2f(postFrame.size);
}

fn depthOfTexel(texel: vec2i) -> f32 {
  return textureLoad(postDepth, clampToGrid(texel, postFrame.depthSize), 0).r;
}

fn depthAt(at: vec2i) -> f32 {
  return depthOfTexel(vec2i((vec2f(at) + 0.5) * (vec2f(postFrame.depthSize) / vec2f(postFrame.size))));
}

// Along the camera's axis, in world units.
fn distanceOfDepth(depth: f32) -> f32 {
  let terms = postFrame.clipZ - depth * postFrame.clipW;
  return select(min(-terms.y / terms.x, POST_FAR), POST_FAR, depth == postFrame.emptyDepth);
}

fn distanceAt(at: vec2i) -> f32 {
  return distanceOfDepth(depthAt(at));
}

fn clipWAt(away: f32) -> f32 {
  return postFrame.clipW.x * away + postFrame.clipW.y;
}

// In the camera's space, which looks down -z.
fn unprojectUv(uv: vec2f, away: f32) -> vec3f {
  let clip = (uv * vec2(2.0, -2.0) + vec2(-1.0, 1.0)) * clipWAt(away);
  return vec3((clip + postFrame.skew * away - postFrame.shift) / postFrame.focal, -away);
}

fn positionAt(at: vec2i) -> vec3f {
  return unprojectUv(uvOfPixel(at), distanceAt(at));
}

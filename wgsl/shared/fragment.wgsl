// One pixel of one blended triangle.

import package::shared::limits::{atLeast, atMost, nearestWhole, withinUnit};

// Links are a fragment's index plus one, so that a cleared buffer holds empty lists.
const NO_FRAGMENT = 0u;

struct Fragment {
  pixel: u32,
  depth: i32,
  id: u32,
  // The next of the same pixel.
  next: u32,
  // A packed Shade, once it is shaded.
  shade: vec2u,
}

// What a surface sends to the eye, before tone mapping.
struct Shade {
  radiance: vec3f,
  alpha: f32,
  // Shown as it is, with no tone mapping.
  unlit: bool,
}

// 2^-14. Added to a channel, it keeps the exponent within 5 bits.
const DIMMEST = 0.00006103515625;
const DIMMEST_BITS = 0x38800000u;

// A float of 16 bits with no sign: one bit finer than a half float, and much quicker to make on a software adapter.
fn packChannel(radiance: f32) -> u32 {
  return (bitcast<u32>(atMost(atLeast(radiance, 0.0), 65000.0) + DIMMEST) - DIMMEST_BITS + 0x800u) >> 12u;
}

// Three channels, 15 bits of alpha and a flag.
fn packShade(shade: Shade) -> vec2u {
  let alpha = u32(nearestWhole(withinUnit(shade.alpha) * 32766.0)) | select(0u, 0x8000u, shade.unlit);
  let radiance = shade.radiance;
  return vec2(packChannel(radiance.r), packChannel(radiance.b)) | (vec2(packChannel(radiance.g), alpha) * 0x10000u);
}

fn unpackShade(words: vec2u) -> Shade {
  let channels = vec3(words.x, words.x >> 16u, words.y) & vec3(0xffffu);
  let radiance = bitcast<vec3f>(channels * 0x1000u + DIMMEST_BITS) - DIMMEST;
  return Shade(radiance, f32(i32((words.y >> 16u) & 0x7fffu)) / 32766.0, i32(words.y) < 0);
}

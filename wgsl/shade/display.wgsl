// From a Shade to the picture.

import package::shared::color::{beforeNeutralToe, encodeSrgb, toneMapNeutral};

override TONE_MAPPED: bool;

var picture: texture_storage_2d<rgba8unorm, write>;

fn toneMap(radiance: vec3f) -> vec3f {
  if TONE_MAPPED {
    return toneMapNeutral(radiance);
  }
  return radiance;
}

// The radiance that tone mapping turns into `color`, unless that is bright enough to be compressed.
fn keptByToneMap(color: vec3f) -> vec3f {
  if TONE_MAPPED {
    return beforeNeutralToe(color);
  }
  return color;
}

// `color` is linear, with straight alpha.
fn display(pixel: vec2i, color: vec4f) {
  textureStore(picture, pixel, vec4(encodeSrgb(color.rgb), color.a));
}

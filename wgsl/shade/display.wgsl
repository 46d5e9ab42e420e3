// From a Shade to the picture. That is 8-bit sRGB, unless later passes take it up, which want linear floats:
// a kernel that writes the picture has the variant HALF for those.

import package::shared::color::{beforeNeutralToe, decodeSrgbCurve, encodeSrgb, toneMapNeutral};

override TONE_MAPPED: bool;
// Post-processing follows, and does the tone mapping.
override DEFERS_TONE_MAP: bool;

@if(!HALF) const LINEAR_PICTURE = false;
@if(HALF) const LINEAR_PICTURE = true;

@if(!HALF) var picture: texture_storage_2d<rgba8unorm, write>;
@if(HALF) var picture: texture_storage_2d<rgba16float, write>;

// The radiance that tone mapping turns into `color`, unless that is bright enough to be compressed.
fn keptByToneMap(color: vec3f) -> vec3f {
  if TONE_MAPPED {
    return beforeNeutralToe(color);
  }
  return color;
}

// What the picture holds for lit surfaces.
fn fromRadiance(radiance: vec3f) -> vec3f {
  if TONE_MAPPED && !DEFERS_TONE_MAP {
    return toneMapNeutral(radiance);
  }
  return radiance;
}

// What it holds for colours that are to be seen as they are.
fn fromUnlit(color: vec3f) -> vec3f {
  if DEFERS_TONE_MAP {
    return keptByToneMap(color);
  }
  return color;
}

// `color` is linear, with straight alpha.
fn encoded(color: vec4f) -> vec4f {
  if LINEAR_PICTURE {
    return min(color, vec4(65000.0));
  }
  return vec4(encodeSrgb(color.rgb), color.a);
}

fn decoded(texel: vec4f) -> vec4f {
  if LINEAR_PICTURE {
    return texel;
  }
  return vec4(decodeSrgbCurve(texel.rgb), texel.a);
}

fn display(pixel: vec2i, color: vec4f) {
  textureStore(picture, pixel, encoded(color));
}

// For values that are to be read from the output's bytes.
fn displayEncoded(pixel: vec2i, color: vec3f) {
  textureStore(picture, pixel, vec4(select(color, decodeSrgbCurve(color), LINEAR_PICTURE), 1.0));
}

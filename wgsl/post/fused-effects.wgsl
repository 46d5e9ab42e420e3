// In: a picture. Out: the picture after a run of effects, which the host joins into `applyEffects`.
// DRAWN serves outputs that cannot be storage textures.
// Variants: DRAWN

import package::post::frame::{colorAt, POST_TILE, postFrame, PostPixel, uvOfPixel};
import package::shared::color::encodeSrgb;

override POST_ENCODE_SRGB: bool;

fn applyEffects(start: PostPixel) -> vec4f {
  return start.color;
}

fn finishedPixel(at: vec2i) -> vec4f {
  let color = applyEffects(PostPixel(colorAt(at), at, uvOfPixel(at), vec2f(postFrame.size)));
  if POST_ENCODE_SRGB {
    return vec4(encodeSrgb(color.rgb), color.a);
  }
  return color;
}

// The host declares its own in place of this, with the output's format.
@if(!DRAWN)
var postOutput: texture_storage_2d<rgba16float, write>;

@if(!DRAWN)
@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if all(vec2i(id.xy) < postFrame.size) {
    textureStore(postOutput, id.xy, finishedPixel(vec2i(id.xy)));
  }
}

@if(DRAWN)
@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4(vec2f(vec2(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@if(DRAWN)
@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return finishedPixel(vec2i(position.xy));
}

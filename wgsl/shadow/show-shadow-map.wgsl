// In: a shadow map. Out: a square of the picture, lighter where a caster is nearer the light and black where none is.

import package::shadow::pcf::shadowMaps;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

struct Inset {
  corner: vec2i,
  side: i32,
  start: i32,
  size: i32,
  // A perspective map's depths crowd near 0, so they are shown to a power below 1.
  power: f32,
}

var<uniform> inset: Inset;
var picture: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = i32(threadIndex(thread));
  let offset = vec2(index % inset.side, index / inset.side);
  let pixel = inset.corner + offset;
  if offset.y < inset.side && all(pixel >= vec2(0)) && all(pixel < vec2i(textureDimensions(picture))) {
    let texel = (2 * offset + 1) * inset.size / (2 * inset.side);
    let depth = shadowMaps[inset.start + texel.y * inset.size + texel.x];
    textureStore(picture, pixel, vec4(vec3(select(0.0, 0.2 + 0.8 * pow(depth, inset.power), depth > 0.0)), 1.0));
  }
}

// In: a shadow map. Out: a square of the picture, lighter where a caster is nearer the light and black where none is.
//
// Variants: HALF

import package::shade::display::{displayEncoded, picture};
import package::shadow::pcf::shadowMaps;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

struct Inset {
  corner: vec2i,
  size: vec2i,
  start: i32,
  mapSize: i32,
  // A perspective map's depths crowd near 0, so they are shown to a power below 1.
  power: f32,
}

var<uniform> inset: Inset;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = i32(threadIndex(thread));
  let offset = vec2(index % inset.size.x, index / inset.size.x);
  let pixel = inset.corner + offset;
  if offset.y < inset.size.y && all(pixel >= vec2(0)) && all(pixel < vec2i(textureDimensions(picture))) {
    let texel = (2 * offset + 1) * inset.mapSize / (2 * inset.size);
    let depth = shadowMaps[inset.start + texel.y * inset.mapSize + texel.x];
    displayEncoded(pixel, vec3(select(0.0, 0.2 + 0.8 * pow(depth, inset.power), depth > 0.0)));
  }
}

// In: a source texture whose bytes cannot simply be copied. Out: its texels as sRGB bytes, in rows like a copy's.

import package::shared::color::encodeSrgb;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

// The rows of a copy from a texture start on multiples of this many texels.
const BLIT_ROW_ALIGNMENT = 64u;

// Whether a load gives linear light.
override BLIT_ENCODES: bool;

var source: texture_2d<f32>;
var<storage, read_write> converted: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let size = textureDimensions(source);
  let stride = (size.x + BLIT_ROW_ALIGNMENT - 1u) / BLIT_ROW_ALIGNMENT * BLIT_ROW_ALIGNMENT;
  let index = threadIndex(thread);
  let at = vec2(index % stride, index / stride);
  if all(at < size) {
    var color = saturate(textureLoad(source, at, 0));
    if BLIT_ENCODES {
      color = vec4(encodeSrgb(color.rgb), color.a);
    }
    converted[index] = pack4x8unorm(color);
  }
}

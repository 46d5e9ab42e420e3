// In: the picture, with straight alpha. Out: the same with premultiplied alpha, as a canvas wants it.

import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

var picture: texture_2d<f32>;
var canvas: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let size = textureDimensions(canvas);
  let pixel = vec2(threadIndex(thread) % size.x, threadIndex(thread) / size.x);
  if pixel.y < size.y {
    let color = textureLoad(picture, pixel, 0);
    textureStore(canvas, pixel, vec4(color.rgb * color.a, color.a));
  }
}

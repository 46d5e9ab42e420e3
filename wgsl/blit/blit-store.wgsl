// In: the composited tiles. Out: the same pixels in a target that is a storage texture.
//
// Variants: HALF

import package::blit::blit_records::{BLIT_SPAN, BLIT_TILE_SPANS, blitTarget, spanStart};
import package::blit::blit_results::resultAt;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

@if(!HALF) var picture: texture_storage_2d<rgba8unorm, write>;
@if(HALF) var picture: texture_storage_2d<rgba16float, write>;

fn storePixel(span: u32, start: vec2u, column: u32) {
  let pixel = start + vec2(column, 0u);
  if all(pixel < blitTarget.size) {
    textureStore(picture, pixel, resultAt(span * BLIT_SPAN + column));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let span = threadIndex(thread);
  if span / BLIT_TILE_SPANS < blitTarget.tileCount {
    let start = spanStart(span);
    storePixel(span, start, 0u);
    storePixel(span, start, 1u);
    storePixel(span, start, 2u);
    storePixel(span, start, 3u);
  }
}

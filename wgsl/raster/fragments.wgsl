// Where a rasterizer puts covered pixels when all of them count, not only the nearest: into the list of fragments
// (BLEND), or into a tally (OVERDRAW).

import package::queue::queues::{fits, QUEUE_FRAGMENTS, reserve};
import package::shade::fragment::Fragment;
import package::shared::view::{packPixel, pixelIndex};

@if(BLEND) var<storage, read_write> fragments: array<Fragment>;
@if(OVERDRAW) var<storage, read_write> overdraw: array<atomic<u32>>;

@if(BLEND)
fn emitFragment(pixel: vec2i, depth: i32, id: u32) {
  let place = reserve(QUEUE_FRAGMENTS, 1u);
  if fits(QUEUE_FRAGMENTS, place) {
    fragments[place].pixel = packPixel(pixel);
    fragments[place].depth = depth;
    fragments[place].id = id;
  }
}

@if(OVERDRAW)
fn emitFragment(pixel: vec2i, depth: i32, id: u32) {
  atomicAdd(&overdraw[pixelIndex(pixel)], 1u);
}

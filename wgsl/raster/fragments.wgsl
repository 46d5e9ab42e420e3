// Where a rasterizer puts covered pixels when all of them count, not only the nearest: into the list of fragments
// (BLEND), or into a tally (OVERDRAW). Room is reserved first, for as many as the caller has.

import package::queue::queues::{fits, QUEUE_FRAGMENTS, reserve};
import package::shared::fragment::Fragment;
import package::shared::view::{packPixel, pixelIndex};

@if(BLEND) var<storage, read_write> fragments: array<Fragment>;
@if(OVERDRAW) var<storage, read_write> overdraw: array<atomic<u32>>;

fn reserveFragments(count: u32) -> u32 {
  @if(BLEND) return reserve(QUEUE_FRAGMENTS, count);
  @if(OVERDRAW) return 0u;
}

fn emitFragment(place: u32, pixel: vec2i, depth: i32, id: u32) {
  @if(BLEND) if fits(QUEUE_FRAGMENTS, place) {
    fragments[place].pixel = packPixel(pixel);
    fragments[place].depth = depth;
    fragments[place].id = id;
  }
  @if(OVERDRAW) atomicAdd(&overdraw[pixelIndex(pixel)], 1u);
}

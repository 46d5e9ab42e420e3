// In: the depth buffer, or (UPPER) a level of the depth pyramid. Out: the next level, a cell a thread.
//
// Variants: UPPER

import package::cull::pyramid::{cellIndex, lastCell};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{pixelIndex, view};

struct Reduction {
  level: u32,
}

@if(UPPER) var<uniform> reduction: Reduction;
@if(!UPPER) var<storage> depths: array<vec4i>;
var<storage, read_write> pyramid: array<i32>;

// Four values of the level below, from `first`. A row past the last repeats it.
fn rowBelow(first: vec2i, last: vec2i) -> vec4i {
  let start = vec2(first.x, min(first.y, last.y));
  @if(!UPPER) return depths[pixelIndex(start) / 4u];
  @if(UPPER) {
    let at = cellIndex(reduction.level - 1u, start);
    return vec4(pyramid[at], pyramid[at + 1], pyramid[at + 2], pyramid[at + 3]);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  @if(UPPER) let level = reduction.level;
  @if(UPPER) let last = lastCell(level - 1u);
  @if(!UPPER) let level = 0u;
  @if(!UPPER) let last = view.size - 1;
  let columns = lastCell(level).x + 1;
  let row = i32(threadIndex(thread)) / columns;
  let cell = vec2(i32(threadIndex(thread)) - row * columns, row);
  if row > lastCell(level).y {
    return;
  }
  let first = cell * 4;
  let upper = min(rowBelow(first, last), rowBelow(first + vec2(0, 1), last));
  let lower = min(rowBelow(first + vec2(0, 2), last), rowBelow(first + vec2(0, 3), last));
  let farthest = select(min(upper, lower), vec4(0x7f800000), first.x + vec4(0, 1, 2, 3) > vec4(last.x));
  pyramid[cellIndex(level, cell)] = min(min(farthest.x, farthest.y), min(farthest.z, farthest.w));
}

// In: the visibility buffer. Out: for each block of 4 x 4 pixels, an item for each triangle that shows in it, by batch.
// See batches.wgsl.
//
// Loops over: ids, binEnds, shadeList

import package::raster::block::{Block, firstOf, pixelsWith};
import package::shade::batches::{batchOf, claim, FILLS, shadeList};
import package::shade::bins::binOf;
import package::shared::samples::{COVERAGE_SAMPLES, HAS_CELLS};
import package::shared::scan::{SCAN_WIDTH, scanCorner};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{packPixel, pixelIndex, view};
import package::shared::visible::NO_TRIANGLE;

var<storage> ids: array<i32>;

fn idRow(at: u32) -> vec4i {
  return vec4(ids[at], ids[at + 1u], ids[at + 2u], ids[at + 3u]);
}

// The block's pixels that are being drawn.
fn pixelsWithin(corner: vec2i) -> u32 {
  let room = vec2u(clamp(vec2(view.size.x, view.band.y + 1) - corner, vec2(0), vec2(4)));
  return (0x1111u * ((1u << room.x) - 1u)) & ((1u << (4u * room.y)) - 1u);
}

// How many times a set of samples is shaded.
fn cellCount(samples: u32) -> u32 {
  let pairs = (samples | (samples >> 1u)) & 0x5555u;
  let cells = select(pairs, (pairs | (pairs >> 4u)) & 0x0505u, COVERAGE_SAMPLES == 4);
  return countOneBits(select(samples, cells, HAS_CELLS));
}

fn listBlock(thread: u32, corner: vec2i) {
  let at = pixelIndex(corner);
  let stride = u32(view.rowStride);
  let block = Block(idRow(at), idRow(at + stride), idRow(at + 2u * stride), idRow(at + 3u * stride));
  var left = pixelsWithin(corner) & ~pixelsWith(block, i32(NO_TRIANGLE));
  while left != 0u {
    let offset = vec2u(firstOf(left));
    let id = ids[at + offset.y * stride + offset.x];
    let pixels = left & pixelsWith(block, id);
    let place = claim(batchOf(u32(id)), binOf(thread, cellCount(pixels)), 1u);
    if FILLS {
      shadeList[place] = vec2(packPixel(corner), pixels);
    }
    left &= ~pixels;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let corner = scanCorner(threadIndex(thread));
  for (var x = 0; x < SCAN_WIDTH; x += 4) {
    listBlock(threadIndex(thread), corner + vec2(x, 0));
  }
}

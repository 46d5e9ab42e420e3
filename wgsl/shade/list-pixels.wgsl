// In: the visibility buffer. Out: the covered pixels, by batch. See batches.wgsl.

import package::shade::batches::{batchOf, claim, FILLS, ONLY_BATCH, shadeList};
import package::shared::samples::{cellSize, HAS_CELLS};
import package::shared::scan::{firstPixel, SCAN_HEIGHT, SCAN_WIDTH, scanCorner, scanPixels};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{packPixel, pixelIndex};
import package::shared::visible::NO_TRIANGLE;

var<storage> ids: array<u32>;

fn coveredOfFour(at: u32) -> u32 {
  let four = vec4(ids[at], ids[at + 1u], ids[at + 2u], ids[at + 3u]);
  let bits = select(vec4(1u, 2u, 4u, 8u), vec4(0u), four == vec4(NO_TRIANGLE));
  return bits.x | bits.y | bits.z | bits.w;
}

// The samples that show the same triangle as an earlier one of their cell.
fn repeatedInCells(corner: vec2i) -> u32 {
  var repeated = 0u;
  for (var bit = 0u; bit < 32u; bit += select(2u, 10u, cellSize().y == 2 && (bit & 7u) == 6u)) {
    let first = firstPixel(corner, 1u << bit);
    let upper = vec2(ids[pixelIndex(first)], ids[pixelIndex(first) + 1u]);
    var cell = select(0u, 2u, upper.y == upper.x);
    if cellSize().y == 2 {
      let lower = vec2(ids[pixelIndex(first + vec2(0, 1))], ids[pixelIndex(first + vec2(1, 1))]);
      cell |= select(0u, 0x100u, any(lower.xx == upper))
        | select(0u, 0x200u, any(lower.yy == upper) | (lower.y == lower.x));
    }
    repeated |= cell << bit;
  }
  return repeated;
}

fn inBatch(batch: u32, corner: vec2i, pixels: u32) -> u32 {
  if ONLY_BATCH >= 0 {
    return pixels;
  }
  var members = 0u;
  for (var left = pixels; left != 0u; left &= left - 1u) {
    members |= select(0u, left & (0u - left), batchOf(ids[pixelIndex(firstPixel(corner, left))]) == batch);
  }
  return members;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let corner = scanCorner(threadIndex(thread));
  var covered = 0u;
  for (var row = 0; row < SCAN_HEIGHT; row++) {
    let at = pixelIndex(corner + vec2(0, row));
    covered |= (coveredOfFour(at) | (coveredOfFour(at + 4u) << 4u)) << u32(row * SCAN_WIDTH);
  }
  covered &= scanPixels(corner);
  if HAS_CELLS {
    covered &= ~repeatedInCells(corner);
  }

  while covered != 0u {
    let batch = batchOf(ids[pixelIndex(firstPixel(corner, covered))]);
    let members = inBatch(batch, corner, covered);
    covered &= ~members;
    var place = claim(batch, countOneBits(members));
    if FILLS {
      for (var left = members; left != 0u; left &= left - 1u) {
        let pixel = firstPixel(corner, left);
        shadeList[place] = vec2(packPixel(pixel), ids[pixelIndex(pixel)]);
        place++;
      }
    }
  }
}

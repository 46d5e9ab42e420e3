// In: the visibility buffer. Out: the covered pixels, by batch. See batches.wgsl.

import package::shade::batches::{batchOf, claim, FILLS, ONLY_BATCH, shadeList};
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

// There is no bindless texturing, so each batch of materials is shaded by a dispatch of its own, over a list of just
// its pixels or fragments. The lists lie end to end. They are made in three steps: a kernel counts each batch's items,
// a prefix sum turns counts into starts, and the kernel runs again to fill the lists, which turns starts into ends.

import package::shared::visible::{slotOf, VisibleCluster};

// False while counting.
override FILLS: bool;
// The number of the only batch, if there is just one. Then nothing needs counting.
override ONLY_BATCH: i32;

var<storage> clusters: array<VisibleCluster>;
var<storage, read_write> batchEnds: array<atomic<u32>>;
// A packed pixel or a fragment's index, and the triangle's id.
var<storage, read_write> shadeList: array<vec2u>;

fn batchOf(id: u32) -> u32 {
  if ONLY_BATCH >= 0 {
    return u32(ONLY_BATCH);
  }
  return clusters[slotOf(id)].batch;
}

// Where the first of `count` more items goes.
fn claim(batch: u32, count: u32) -> u32 {
  return atomicAdd(&batchEnds[batch], count);
}

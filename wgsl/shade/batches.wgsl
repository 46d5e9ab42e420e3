// There is no bindless texturing, so each batch of materials is shaded by a dispatch of its own, over a list of just
// its pixels or fragments. The lists lie end to end. They are made in three steps: a kernel counts each bin's items,
// a prefix sum turns counts into starts, and the kernel runs again to fill the lists, which turns starts into ends.

import package::shade::bins::binsOf;
import package::shared::visible::{slotOf, VisibleCluster};

// False while counting.
override FILLS: bool;
// Whether there is just one. Its list is then the first, whatever its number.
override ONE_BATCH: bool;

var<storage> clusters: array<VisibleCluster>;
var<storage, read_write> binEnds: array<atomic<u32>>;
// A block's first pixel, packed, and the set of its pixels that show one triangle; or a fragment's index and its id.
var<storage, read_write> shadeList: array<vec2u>;

fn batchOf(id: u32) -> u32 {
  if ONE_BATCH {
    return 0u;
  }
  return clusters[slotOf(id)].batch;
}

// Where the first of `count` more items goes.
fn claim(batch: u32, bin: u32, count: u32) -> u32 {
  return atomicAdd(&binEnds[binsOf(batch).x + bin], count);
}

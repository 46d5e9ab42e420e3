// In: the fragments. Out: their indices by batch (see batches.wgsl), and a linked list of them for each pixel.

import package::queue::queues::{QUEUE_FRAGMENTS, queueLength};
import package::shade::batches::{batchOf, claim, FILLS, ONE_BATCH, shadeList};
import package::shade::bins::{BATCH_BINS, binOf};
import package::shared::fragment::Fragment;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{pixelIndex, unpackPixel};

var<storage, read_write> fragments: array<Fragment>;
var<storage, read_write> pixelHeads: array<atomic<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  let count = queueLength(QUEUE_FRAGMENTS);
  if index >= count {
    return;
  }
  let id = fragments[index].id;
  var place = index;
  if !ONE_BATCH {
    place = claim(batchOf(id), binOf(index, 1u), 1u);
  } else if index == 0u {
    // With one batch nothing is counted first, so the last bin takes them all.
    claim(batchOf(id), BATCH_BINS - 1u, count);
  }
  if FILLS {
    shadeList[place] = vec2(index, id);
    fragments[index].next = atomicExchange(&pixelHeads[pixelIndex(unpackPixel(fragments[index].pixel))], index + 1u);
  }
}

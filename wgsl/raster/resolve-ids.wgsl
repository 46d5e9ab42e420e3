// In: the candidates, and the finished depth buffer. Out: in each pixel, the highest id among those whose depth stood.

import package::queue::queues::{QUEUE_CANDIDATES, queueLength};
import package::raster::candidates::candidates;
import package::raster::depth::DEPTH_SLACK;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

var<storage> depths: array<i32>;
var<storage, read_write> ids: array<atomic<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let candidate = candidates[threadIndex(thread)];
  let stands = (threadIndex(thread) < queueLength(QUEUE_CANDIDATES)) & (candidate.depth + DEPTH_SLACK >= depths[candidate.at]);
  // This is `atomicMax`, for which SwiftShader takes one global lock: a larger id that was displaced is put back.
  var offered = select(0u, candidate.id, stands);
  while offered != 0u {
    let displaced = atomicExchange(&ids[candidate.at], offered);
    offered = select(0u, displaced, displaced > offered);
  }
}

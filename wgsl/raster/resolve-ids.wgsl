// In: the candidates, and the finished depth buffer. Out: in each pixel, the highest id among those whose depth stood.
//
// Loops over: candidates, depths, ids

import package::queue::queues::{QUEUE_CANDIDATES, queueLength};
import package::raster::candidates::{candidates, CANDIDATE_CHUNK, CLEAR_WIN};
import package::raster::depth::DEPTH_SLACK;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::visible::NO_TRIANGLE;

var<storage> depths: array<i32>;
var<storage, read_write> ids: array<atomic<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let first = threadIndex(thread) * CANDIDATE_CHUNK;
  let end = min(first + CANDIDATE_CHUNK, queueLength(QUEUE_CANDIDATES));
  for (var index = first; index < end; index++) {
    let candidate = candidates[index];
    if candidate.id == NO_TRIANGLE {
      break;
    }
    let at = candidate.at & ~CLEAR_WIN;
    // `atomicMax` by exchanges, as in draw-pixel.wgsl.
    var offered = select(0u, candidate.id, candidate.depth + DEPTH_SLACK >= depths[at]);
    while offered != 0u {
      let displaced = atomicExchange(&ids[at], offered);
      offered = select(0u, displaced, displaced > offered);
    }
  }
}

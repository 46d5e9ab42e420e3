// In: the candidates of the late clusters. Out: no id where one of them lies clearly in front of the early large
// triangle that the tiles wrote there.
//
// Loops over: candidates, ids

import package::queue::queues::{QUEUE_CANDIDATES, queueLength, queues};
import package::raster::candidates::{candidates, CANDIDATE_CHUNK, CLEAR_WIN};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::visible::NO_TRIANGLE;

var<storage, read_write> ids: array<atomic<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let first = queues[QUEUE_CANDIDATES].early + threadIndex(thread) * CANDIDATE_CHUNK;
  let end = min(first + CANDIDATE_CHUNK, queueLength(QUEUE_CANDIDATES));
  for (var index = first; index < end; index++) {
    if candidates[index].id == NO_TRIANGLE {
      break;
    }
    let at = candidates[index].at;
    if at >= CLEAR_WIN {
      atomicStore(&ids[at - CLEAR_WIN], NO_TRIANGLE);
    }
  }
}

// Notes the counts of queues for the host, and empties them: all at the end of a frame, and the streams' own between
// the early clusters and the late.

import package::queue::queues::{QUEUE_COUNT, queues};

struct Closing {
  first: u32,
}

var<uniform> closing: Closing;

@compute @workgroup_size(QUEUE_COUNT)
fn main(@builtin(local_invocation_index) queue: u32) {
  let count = atomicLoad(&queues[queue].count);
  let kept = select(0u, count, queue < closing.first);
  atomicStore(&queues[queue].count, kept);
  queues[queue].early = kept;
  queues[queue].last = count;
  queues[queue].peak = max(queues[queue].peak, count);
}

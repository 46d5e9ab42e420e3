// Ends a frame: notes each queue's count for the host, and empties it.

import package::queue::queues::{QUEUE_COUNT, queues};

@compute @workgroup_size(QUEUE_COUNT)
fn main(@builtin(local_invocation_index) queue: u32) {
  let count = atomicExchange(&queues[queue].count, 0u);
  queues[queue].last = count;
  queues[queue].peak = max(queues[queue].peak, count);
}

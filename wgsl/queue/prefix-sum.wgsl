// In: counts. Out: in their place, the sum of the counts before each. This is how a list is filled in a fixed order,
// where an atomic counter would fill it in the order in which threads happen to run. One workgroup does it all.

import package::queue::queues::{QUEUE_COUNT, queueLength};

const SUM_THREADS = 128u;

struct Sum {
  length: u32,
  // The queue that says how many of the counts are in use, or QUEUE_COUNT for all.
  queue: u32,
}

var<uniform> sum: Sum;
var<storage, read_write> counts: array<u32>;

var<workgroup> shares: array<u32, SUM_THREADS>;

@compute @workgroup_size(SUM_THREADS)
fn main(@builtin(local_invocation_index) thread: u32) {
  let length = select(queueLength(sum.queue), sum.length, sum.queue == QUEUE_COUNT);
  let share = (length + SUM_THREADS - 1u) / SUM_THREADS;
  let start = thread * share;
  let end = min(start + share, length);

  var own = 0u;
  for (var index = start; index < end; index++) {
    own += counts[index];
  }
  shares[thread] = own;
  workgroupBarrier();

  var running = 0u;
  for (var other = 0u; other < thread; other++) {
    running += shares[other];
  }
  for (var index = start; index < end; index++) {
    let count = counts[index];
    counts[index] = running;
    running += count;
  }
}

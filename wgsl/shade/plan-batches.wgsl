// In: where each batch's list ends. Out: each batch's dispatch.

import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE, Workgroups, workgroupsFor};

struct Batches {
  count: u32,
}

var<uniform> batches: Batches;
var<storage> batchEnds: array<u32>;
var<storage, read_write> dispatches: array<Workgroups>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let batch = threadIndex(thread);
  if batch < batches.count {
    dispatches[batch] = workgroupsFor(batchEnds[batch] - select(batchEnds[batch - 1u], 0u, batch == 0u));
  }
}

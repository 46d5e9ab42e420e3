// In: where each bin's list ends. Out: each batch's dispatch.

import package::shade::bins::binsOf;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE, Workgroups, workgroupsFor};

struct Batches {
  count: u32,
}

var<uniform> batches: Batches;
var<storage> binEnds: array<u32>;
var<storage, read_write> dispatches: array<Workgroups>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let batch = threadIndex(thread);
  if batch < batches.count {
    let bins = binsOf(batch);
    dispatches[batch] = workgroupsFor(binEnds[bins.y] - select(binEnds[bins.x - 1u], 0u, batch == 0u));
  }
}

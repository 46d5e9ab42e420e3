// In: a queue. Out: the arguments of an indirect dispatch, or draw, with some threads for each of its items.

import package::queue::queues::{queueLength, queues};
import package::shared::threads::workgroupsFor;

struct Plan {
  queue: u32,
  // One of the two is 1.
  threadsPerItem: u32,
  itemsPerThread: u32,
  // 1 to leave out the items of the early clusters.
  late: u32,
}

struct IndirectArguments {
  draw: vec4u,
  dispatch: vec3u,
}

var<uniform> plan: Plan;
var<storage, read_write> indirect: IndirectArguments;

@compute @workgroup_size(1)
fn main() {
  let length = queueLength(plan.queue);
  let items = length - min(queues[plan.queue].early * plan.late, length);
  let threads = (items * plan.threadsPerItem + plan.itemsPerThread - 1u) / plan.itemsPerThread;
  let workgroups = workgroupsFor(threads);
  indirect = IndirectArguments(vec4(threads, 1u, 0u, 0u), vec3(workgroups.x, workgroups.y, workgroups.z));
}

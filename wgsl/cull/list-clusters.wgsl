// In: each group's survivors and the slot of its first. Out: the visible clusters in scene order, and each stream's
// slots in no order.

import load::{CLUSTER_WORDS, loadCluster, loadInstance};
import package::cull::groups::ClusterGroup;
import package::queue::queues::{fits, QUEUE_CLUSTERS, QUEUE_GROUPS, QUEUE_SLOTS, queueLength, queues, reserve};
import package::shared::bits::lowestBit;
import package::shared::records::LAYER_COUNT;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::visible::{ViewInstance, VisibleCluster};

var<storage> instances: array<ViewInstance>;
var<storage> groups: array<ClusterGroup>;
var<storage> clusterStarts: array<u32>;
var<storage, read_write> clusters: array<VisibleCluster>;
// The streams' lists end to end, each as long as `clusters`.
var<storage, read_write> streamSlots: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  if index >= queueLength(QUEUE_GROUPS) || !fits(QUEUE_CLUSTERS, clusterStarts[index]) {
    return;
  }
  let group = groups[index];
  let instance = loadInstance(instances[group.instance].instance);
  let stream = instance.source * LAYER_COUNT + instances[group.instance].layer;
  let capacity = queues[QUEUE_CLUSTERS].capacity;
  let firstSlot = clusterStarts[index];
  let count = min(countOneBits(group.survivors), capacity - firstSlot);
  let firstPlace = stream * capacity + reserve(QUEUE_SLOTS + stream, count);

  var remaining = group.survivors;
  for (var written = 0u; written < count; written++) {
    let number = group.first + lowestBit(remaining);
    remaining &= remaining - 1u;
    let cluster = loadCluster(instance.clusters + number * CLUSTER_WORDS);
    clusters[firstSlot + written] = VisibleCluster(
      group.instance,
      number,
      instance.batch,
      cluster.triangleCount,
      cluster.triangles,
      cluster.positions,
      cluster.attributes,
    );
    streamSlots[firstPlace + written] = firstSlot + written;
  }
}

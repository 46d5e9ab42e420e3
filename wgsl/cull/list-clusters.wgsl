// In: each group's survivors and the slot of its first. Out: the visible clusters in scene order, and each layer's
// slots in no order.

import load::{CLUSTER_WORDS, loadCluster, loadInstance};
import package::cull::groups::ClusterGroup;
import package::queue::queues::{fits, QUEUE_CLUSTERS, QUEUE_GROUPS, QUEUE_LAYER_CLUSTERS, queueLength, queues, reserve};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::visible::{ViewInstance, VisibleCluster};

var<storage> instances: array<ViewInstance>;
var<storage> groups: array<ClusterGroup>;
var<storage> clusterStarts: array<u32>;
var<storage, read_write> clusters: array<VisibleCluster>;
// The layers' lists end to end, each as long as `clusters`.
var<storage, read_write> layerSlots: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  if index >= queueLength(QUEUE_GROUPS) || !fits(QUEUE_CLUSTERS, clusterStarts[index]) {
    return;
  }
  let group = groups[index];
  let instance = loadInstance(instances[group.instance].instance);
  let layer = instances[group.instance].layer;
  let capacity = queues[QUEUE_CLUSTERS].capacity;
  let firstSlot = clusterStarts[index];
  let count = min(countOneBits(group.survivors), capacity - firstSlot);
  let firstPlace = layer * capacity + reserve(QUEUE_LAYER_CLUSTERS + layer, count);

  var remaining = group.survivors;
  for (var written = 0u; written < count; written++) {
    let number = group.first + firstTrailingBit(remaining);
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
    layerSlots[firstPlace + written] = firstSlot + written;
  }
}

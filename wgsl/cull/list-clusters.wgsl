// In: each group's survivors and the slot of its first. Out: the visible clusters in scene order.

import load::{CLUSTER_WORDS, loadCluster, loadInstance};
import package::cull::groups::ClusterGroup;
import package::queue::queues::{fits, QUEUE_CLUSTERS, QUEUE_GROUPS, queueLength};
import package::shared::bits::lowestBit;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::visible::{ViewInstance, VisibleCluster};

var<storage> instances: array<ViewInstance>;
var<storage> groups: array<ClusterGroup>;
var<storage> clusterStarts: array<u32>;
var<storage, read_write> clusters: array<VisibleCluster>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  if index >= queueLength(QUEUE_GROUPS) {
    return;
  }
  let group = groups[index];
  let instance = loadInstance(instances[group.instance].instance);
  var slot = clusterStarts[index];
  for (var left = group.survivors; (left != 0u) & fits(QUEUE_CLUSTERS, slot); left &= left - 1u) {
    let number = group.first + lowestBit(left);
    let cluster = loadCluster(instance.clusters + number * CLUSTER_WORDS);
    clusters[slot] = VisibleCluster(
      group.instance,
      number,
      instance.batch,
      cluster.triangleCount,
      cluster.triangles,
      cluster.positions,
      cluster.attributes,
      0u,
    );
    slot++;
  }
}

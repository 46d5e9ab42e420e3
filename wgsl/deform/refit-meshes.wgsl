// In: Deformations whose clusters have new bounds. Out: a sphere around each mesh for culling, and a box for the host.
//
// Conditions: WRITES_HEAP

import load::{CLUSTER_WORDS, loadCluster, loadDeformation};
import package::cull::box::boxExtent;
import package::deform::work::{reports, storeSphere, work};
import package::shared::heap::heap;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  if threadIndex(thread) >= work.count {
    return;
  }
  let deformation = loadDeformation(heap[work.list + threadIndex(thread)]);
  var low = vec3(3e38);
  var high = vec3(-3e38);
  for (var index = 0u; index < deformation.clusterCount; index++) {
    let cluster = loadCluster(deformation.clusters + index * CLUSTER_WORDS);
    let extent = boxExtent(cluster);
    low = min(low, cluster.sphere.xyz - extent);
    high = max(high, cluster.sphere.xyz + extent);
  }
  storeSphere(deformation.bounds, low, high);
  reports[deformation.report].low = low;
  reports[deformation.report].high = high;
}

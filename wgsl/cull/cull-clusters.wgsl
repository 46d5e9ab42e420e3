// In: where each instance's groups start. Out: for each group, which clusters are in the cut, are in the frustum and
// can face the eye.

import load::{CLUSTER_WORDS, loadCluster, loadHierarchy, loadInstance};
import package::cull::box::boxExtent;
import package::cull::detail::{isInCut, runMeetsCut};
import package::cull::frustum::{objectFrustum, touchesFrustum};
import package::cull::groups::{ClusterGroup, GROUP_CLUSTERS};
import package::queue::queues::{QUEUE_CLUSTERS, QUEUE_GROUPS, queueLength, reserve};
import package::shared::bits::lowestBit;
import package::shared::mesh_source::HAS_GRID_POSITIONS;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{FACES_BACK, view};
import package::shared::visible::ViewInstance;

var<storage> instances: array<ViewInstance>;
var<storage> groupStarts: array<u32>;
var<storage, read_write> groups: array<ClusterGroup>;
var<storage, read_write> clusterCounts: array<u32>;

// The last instance whose groups start at or before this one.
fn ownerOf(group: u32) -> u32 {
  var low = 0u;
  var high = view.instanceCount;
  while high - low > 1u {
    let middle = (low + high) >> 1u;
    let after = groupStarts[middle] > group;
    high = select(high, middle, after);
    low = select(middle, low, after);
  }
  return low;
}

fn facesAway(sphere: vec4f, extent: vec3f, cone: vec4f, eye: vec4f) -> bool {
  let fromEye = sphere.xyz * eye.w - eye.xyz;
  let reach = min(sphere.w, dot(extent, abs(cone.xyz)) + cone.w * sphere.w);
  let away = dot(fromEye, select(cone.xyz, -cone.xyz, view.faces == FACES_BACK));
  return away > cone.w * length(fromEye) + reach * eye.w;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let group = threadIndex(thread);
  if group >= queueLength(QUEUE_GROUPS) {
    return;
  }
  let owner = ownerOf(group);
  let viewed = instances[owner];
  let instance = loadInstance(viewed.instance);
  let frustum = objectFrustum(viewed.clipFromObject, viewed.source);
  let origin = vec4(vec3f(viewed.origin), 0.0);
  let first = (group - groupStarts[owner]) * GROUP_CLUSTERS;
  let count = min(viewed.clusterCount - first, GROUP_CLUSTERS);

  var cut = 0xffffffffu >> (GROUP_CLUSTERS - count);
  if HAS_GRID_POSITIONS && instance.hierarchy != 0u {
    let hierarchy = loadHierarchy(instance.hierarchy);
    cut = 0u;
    for (var bit = select(count, 0u, runMeetsCut(viewed, hierarchy, first, frustum)); bit < count; bit++) {
      cut |= u32(isInCut(viewed, hierarchy, first + bit)) << bit;
    }
  }

  var survivors = 0u;
  for (var left = cut; left != 0u; left &= left - 1u) {
    let bit = lowestBit(left);
    let cluster = loadCluster(instance.clusters + (first + bit) * CLUSTER_WORDS);
    let sphere = cluster.sphere + origin;
    let canFace = (viewed.doubleSided != 0u) | !facesAway(sphere, boxExtent(cluster), cluster.cone, viewed.eye);
    if touchesFrustum(frustum, sphere) & canFace {
      survivors |= 1u << bit;
    }
  }
  groups[group] = ClusterGroup(owner, first, survivors);
  clusterCounts[group] = countOneBits(survivors);
  reserve(QUEUE_CLUSTERS, countOneBits(survivors));
}

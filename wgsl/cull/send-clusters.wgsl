// In: the visible clusters. Out: each stream's slots, in no order, for the rasterizer.
//
// With occlusion culling this runs twice. EARLY queues the solid clusters that were not hidden in the frame before.
// LATE tests every cluster against the depths that those left, queues the rest of those that may show, and notes the
// hidden ones. That note is only a guess at what to draw first: a wrong one costs time, and changes no pixel.
//
// Variants: EARLY, LATE

import load::{CLUSTER_WORDS, loadCluster, loadInstance};
import package::cull::occlusion::isOccluded;
import package::queue::queues::{QUEUE_CLUSTERS, QUEUE_SLOTS, QUEUE_TRIANGLES, queueLength, queues, reserve};
import package::shared::streams::{LAYER_BLENDED, LAYER_COUNT, SOURCE_STROKES};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::visible::{ViewInstance, VisibleCluster};

var<storage> instances: array<ViewInstance>;
var<storage, read_write> clusters: array<VisibleCluster>;
// The streams' lists end to end, each as long as `clusters`.
var<storage, read_write> streamSlots: array<u32>;
// A set of hashes, a bit each. Its length is a power of two.
@if(EARLY || LATE) var<storage, read_write> hidden: array<atomic<u32>>;

// A word of `hidden`, and a bit in it. Unlike a slot, it stays the same from frame to frame.
@if(EARLY || LATE)
fn placeOf(instance: ViewInstance, cluster: VisibleCluster) -> vec2u {
  let mixed = instance.instance * 0x9e3779b1u;
  let hash = (mixed ^ (mixed >> 15u)) + cluster.index;
  return vec2((hash >> 5u) & (arrayLength(&hidden) - 1u), 1u << (hash & 31u));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let slot = threadIndex(thread);
  if slot >= queueLength(QUEUE_CLUSTERS) {
    return;
  }
  let cluster = clusters[slot];
  let instance = instances[cluster.instance];
  var wanted = cluster.queued == 0u;
  @if(EARLY || LATE) let place = placeOf(instance, cluster);
  @if(EARLY) {
    wanted = (instance.layer != LAYER_BLENDED) & ((atomicLoad(&hidden[place.x]) & place.y) == 0u);
  }
  // Lines and points reach past their bounds.
  @if(LATE) if (instance.source != SOURCE_STROKES)
    & isOccluded(instance, loadCluster(loadInstance(instance.instance).clusters + cluster.index * CLUSTER_WORDS)) {
    atomicOr(&hidden[place.x], place.y);
    wanted = false;
  }
  if wanted {
    let stream = instance.source * LAYER_COUNT + instance.layer;
    streamSlots[stream * queues[QUEUE_CLUSTERS].capacity + reserve(QUEUE_SLOTS + stream, 1u)] = slot;
    reserve(QUEUE_TRIANGLES, cluster.triangleCount);
    clusters[slot].queued = 1u;
  }
}

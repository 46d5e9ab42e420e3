// In: one stream's visible clusters. CLUSTER_LANES threads share one: they draw its small triangles, and queue the
// large ones.
//
// Variants: IDS, BLEND, OVERDRAW
// Loops over: heap, depths, candidates, fragments

import package::queue::queues::{fits, QUEUE_CLUSTERS, QUEUE_LARGE_TRIANGLES, QUEUE_SLOTS, queueLength, queues, reserve};
import package::raster::candidates::endCandidates;
import package::raster::draw_quad::drawQuad;
import package::raster::draw_triangle::{drawTriangle, surveyTriangle};
import package::raster::stream::{SOURCE, STREAM};
import package::shared::bits::lowestBit;
import package::shared::samples::HAS_CELLS;
import package::shared::streams::SOURCE_QUADS;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::visible::{CLUSTER_LANES, triangleId, ViewInstance, VisibleCluster};

// The triangles that a thread takes at a time.
override STEP = select(1u, 2u, SOURCE == SOURCE_QUADS && !HAS_CELLS);

var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
var<storage> streamSlots: array<u32>;
var<storage, read_write> largeTriangles: array<u32>;

fn queueLarge(slot: u32, lane: u32, large: u32) {
  var place = reserve(QUEUE_LARGE_TRIANGLES + STREAM, countOneBits(large));
  for (var left = large; (left != 0u) & fits(QUEUE_LARGE_TRIANGLES + STREAM, place); left &= left - 1u) {
    let bit = lowestBit(left);
    largeTriangles[place] = triangleId(slot, (bit & (0u - STEP)) * CLUSTER_LANES + lane * STEP + (bit & (STEP - 1u)));
    place++;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let entry = threadIndex(thread) >> countTrailingZeros(CLUSTER_LANES);
  let lane = threadIndex(thread) & (CLUSTER_LANES - 1u);
  if entry >= queueLength(QUEUE_SLOTS + STREAM) {
    return;
  }
  let slot = streamSlots[STREAM * queues[QUEUE_CLUSTERS].capacity + entry];
  let cluster = clusters[slot];
  let instance = instances[cluster.instance];

  var large = 0u;
  var small = 0u;
  var bit = 1u;
  for (var number = lane * STEP; number < cluster.triangleCount; number += CLUSTER_LANES * STEP) {
    if STEP == 2u {
      large |= drawQuad(instance, cluster, slot, number) * bit;
    } else {
      let triangle = surveyTriangle(instance, cluster, number);
      large |= select(0u, bit, triangle.large);
      small |= select(0u, bit, triangle.size.y > 0);
    }
    bit *= 2u * STEP;
  }
  // Most triangles of a dense mesh face away or fall between pixels. Without them, the threads keep in step.
  if STEP == 1u {
    for (var left = small; left != 0u; left &= left - 1u) {
      drawTriangle(instance, cluster, slot, lowestBit(left) * CLUSTER_LANES + lane);
    }
  }
  @if(IDS) endCandidates();
  if large != 0u {
    queueLarge(slot, lane, large);
  }
}

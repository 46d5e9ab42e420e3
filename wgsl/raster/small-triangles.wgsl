// In: one stream's visible clusters. A thread takes every CLUSTER_LANES-th triangle of one, and walks the pixels of
// those that are small.
//
// PHASE_DEPTH raises the depth buffer, notes the triangles that won or tied a pixel, and queues the large ones.
// PHASE_ID walks the noted triangles again and writes their ids where their depth stood. It is the same pipeline,
// so it computes the same depths.
//
// With no condition set, only depth is written, as for a shadow map.
//
// Variants: IDS, BLEND, OVERDRAW

import package::queue::queues::{fits, QUEUE_CLUSTERS, QUEUE_LARGE_TRIANGLES, QUEUE_SLOTS, queueLength, queues, reserve};
import package::raster::alpha_test::{maskPlanes, MaskPlanes, pixelPassesAlphaTest};
import package::raster::depth::{DEPTH_SLACK, depthAt};
import package::raster::fragments::{emitFragment, reserveFragments};
import package::raster::planes::planeBasis;
import package::raster::projection::toClip;
import package::raster::small_triangle::{setUpSmall, SmallTriangle};
import package::raster::stream::{MASKED, SOURCE, STREAM};
import package::shared::bits::lowestBit;
import package::shared::geometry::{maskCorners, triangleCorners};
import package::shared::records::STREAM_COUNT;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::pixelIndex;
import package::shared::visible::{CLUSTER_LANES, triangleId, ViewInstance, VisibleCluster};

const PHASE_DEPTH = 0u;
const PHASE_ID = 1u;

struct Run {
  phase: u32,
}

var<uniform> run: Run;
var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
// The streams' slots, and after them a word for each lane of each slot: a bit for each triangle noted.
var<storage, read_write> streamSlots: array<u32>;
var<storage, read_write> largeTriangles: array<u32>;
@if(!OVERDRAW) var<storage, read_write> depths: array<atomic<i32>>;
@if(IDS) var<storage, read_write> ids: array<atomic<u32>>;

// Returns whether the triangle won or tied a pixel.
fn walk(triangle: SmallTriangle, mask: MaskPlanes, id: u32, phase: u32) -> bool {
  let lastColumn = triangle.box.high.x - triangle.box.low.x;
  var offset = vec2(0);
  var rowEdges = triangle.edges;
  var edges = triangle.edges;
  var won = false;
  for (var left = triangle.pixels; left > 0; left--) {
    let pixel = triangle.box.low + offset;
    let depth = depthAt(triangle.depthPlane, triangle.depthRange, offset);
    @if(!OVERDRAW) let held = atomicLoad(&depths[pixelIndex(pixel)]);
    @if(OVERDRAW) let held = 0;
    var hit = ((edges.x | edges.y | edges.z) >= 0) & (depth >= 0) & (depth + DEPTH_SLACK >= held);
    if MASKED && hit {
      hit = pixelPassesAlphaTest(SOURCE, mask, pixel);
    }
    won |= hit;
    @if(BLEND || OVERDRAW) if hit {
      emitFragment(reserveFragments(1u), pixel, depth, id);
    }
    @if(!BLEND && !OVERDRAW) if hit & (phase == PHASE_DEPTH) {
      atomicMax(&depths[pixelIndex(pixel)], depth);
    }
    @if(IDS) if hit & (phase == PHASE_ID) {
      atomicMax(&ids[pixelIndex(pixel)], id);
    }

    let rowEnds = offset.x == lastColumn;
    offset = select(offset + vec2(1, 0), vec2(0, offset.y + 1), rowEnds);
    rowEdges = select(rowEdges, rowEdges + triangle.edgesDy, rowEnds);
    edges = select(edges + triangle.edgesDx, rowEdges, rowEnds);
  }
  return won;
}

fn queueLarge(slot: u32, lane: u32, large: u32) {
  var place = reserve(QUEUE_LARGE_TRIANGLES + STREAM, countOneBits(large));
  for (var left = large; (left != 0u) & fits(QUEUE_LARGE_TRIANGLES + STREAM, place); left &= left - 1u) {
    largeTriangles[place] = triangleId(slot, lowestBit(left) * CLUSTER_LANES + lane);
    place++;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let entry = threadIndex(thread) / CLUSTER_LANES;
  let lane = threadIndex(thread) % CLUSTER_LANES;
  if entry >= queueLength(QUEUE_SLOTS + STREAM) {
    return;
  }
  let capacity = queues[QUEUE_CLUSTERS].capacity;
  let slot = streamSlots[STREAM * capacity + entry];
  let notes = STREAM_COUNT * capacity + slot * CLUSTER_LANES + lane;
  let cluster = clusters[slot];
  let instance = instances[cluster.instance];
  @if(IDS) let phase = run.phase;
  @if(!IDS) let phase = PHASE_DEPTH;
  let own = (1u << ((cluster.triangleCount + CLUSTER_LANES - 1u - lane) / CLUSTER_LANES)) - 1u;

  var winners = 0u;
  var large = 0u;
  for (var left = select(own, streamSlots[notes], phase == PHASE_ID); left != 0u; left &= left - 1u) {
    let number = lowestBit(left) * CLUSTER_LANES + lane;
    let corners = triangleCorners(SOURCE, instance, cluster, number);
    let a = toClip(instance.clipFromObject, corners[0]);
    let b = toClip(instance.clipFromObject, corners[1]);
    let c = toClip(instance.clipFromObject, corners[2]);
    let triangle = setUpSmall(a, b, c, instance);
    var mask: MaskPlanes;
    if MASKED && triangle.pixels > 0 {
      mask = maskPlanes(planeBasis(a, b, c), maskCorners(SOURCE, instance, cluster, number));
    }
    let bit = left & (0u - left);
    winners |= select(0u, bit, walk(triangle, mask, triangleId(slot, number), phase));
    large |= select(0u, bit, triangle.large);
  }
  @if(IDS) streamSlots[notes] = winners;
  if large != 0u {
    queueLarge(slot, lane, large);
  }
}

// In: one stream's visible clusters. A thread takes every CLUSTER_LANES-th triangle of one, and walks the pixels of
// those that are small.
//
// It raises the depth buffer and queues the large triangles. That is all a shadow map needs. With IDS, each pixel that
// a triangle wins or ties also becomes a candidate, for resolve-ids.wgsl to settle once all depths are known.
//
// Variants: IDS, BLEND, OVERDRAW

import package::queue::queues::{fits, QUEUE_CANDIDATES, QUEUE_CLUSTERS, QUEUE_LARGE_TRIANGLES, QUEUE_SLOTS, queueLength, queues, reserve};
import package::raster::alpha_test::{maskPlanes, MaskPlanes, pixelPassesAlphaTest};
import package::raster::block::firstOf;
import package::raster::candidates::{Candidate, candidates};
import package::raster::clipping_planes::isUnclipped;
import package::raster::depth::{DEPTH_SLACK, depthAt};
import package::raster::fragments::{emitFragment, reserveFragments};
import package::raster::planes::planeBasis;
import package::raster::projection::toClip;
import package::raster::small_triangle::{coverStrip, setUpSmall, SmallTriangle, STRIP_HEIGHT, STRIP_WIDTH};
import package::raster::stream::{MASKED, SOURCE, STREAM};
import package::shared::bits::lowestBit;
import package::shared::geometry::{maskCorners, triangleCorners};
import package::shared::records::SOURCE_QUADS;
import package::shared::samples::{HAS_CELLS, sampleOffset, sampleShift};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::pixelIndex;
import package::shared::visible::{CLUSTER_LANES, triangleId, ViewInstance, VisibleCluster};

var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
var<storage> streamSlots: array<u32>;
var<storage, read_write> largeTriangles: array<u32>;
@if(!OVERDRAW) var<storage, read_write> depths: array<atomic<i32>>;

fn drawPixel(triangle: SmallTriangle, offset: vec2i, mask: MaskPlanes, id: u32) {
  let pixel = triangle.box.low + offset;
  let at = pixelIndex(pixel);
  let depth = depthAt(triangle.depthPlane, triangle.depthRange, sampleOffset(pixel, triangle.box.low));
  @if(!OVERDRAW) let held = atomicLoad(&depths[at]);
  @if(OVERDRAW) let held = 0;
  var hit = (depth >= 0) & (depth + DEPTH_SLACK >= held) & isUnclipped(pixel, depth);
  if MASKED && hit {
    hit = pixelPassesAlphaTest(SOURCE, mask, pixel);
  }
  @if(BLEND || OVERDRAW) if hit {
    emitFragment(reserveFragments(1u), pixel, depth, id);
  }
  @if(!BLEND && !OVERDRAW) if hit {
    raiseDepth(at, depth);
    @if(IDS) let place = reserve(QUEUE_CANDIDATES, 1u);
    @if(IDS) candidates[place] = Candidate(at, depth, id);
  }
}

// `atomicMax`, for which SwiftShader takes one global lock. A nearer depth that was displaced is put back.
@if(!BLEND && !OVERDRAW)
fn raiseDepth(at: u32, depth: i32) {
  var offered = depth;
  while offered >= 0 {
    let displaced = atomicExchange(&depths[at], offered);
    offered = select(-1, displaced, displaced > offered);
  }
}

// For a mesh, whose triangles' boxes mostly hold a pixel or two.
fn walkPixels(triangle: SmallTriangle, mask: MaskPlanes, id: u32) {
  var offset = vec2(0);
  while offset.y < triangle.size.y {
    var edges = triangle.edges + triangle.edgesDx * offset.x + triangle.edgesDy * offset.y;
    if HAS_CELLS {
      let shift = sampleShift(triangle.box.low + offset);
      edges += (triangle.edgesDx * shift.x + triangle.edgesDy * shift.y) >> vec3(2u);
    }
    if (edges.x | edges.y | edges.z) >= 0 {
      drawPixel(triangle, offset, mask, id);
    }
    offset = select(offset + vec2(1, 0), vec2(0, offset.y + 1), offset.x + 1 == triangle.size.x);
  }
}

// For the larger triangles of quads: first which pixels of a strip are covered, which is cheap, and then only those.
fn walkStrips(triangle: SmallTriangle, mask: MaskPlanes, id: u32) {
  var corner = vec2(0);
  while corner.y < triangle.size.y {
    for (var left = coverStrip(triangle, corner); left != 0u; left &= left - 1u) {
      drawPixel(triangle, corner + firstOf(left), mask, id);
    }
    corner = select(corner + vec2(STRIP_WIDTH, 0), vec2(0, corner.y + STRIP_HEIGHT), corner.x + STRIP_WIDTH >= triangle.size.x);
  }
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
  let slot = streamSlots[STREAM * queues[QUEUE_CLUSTERS].capacity + entry];
  let cluster = clusters[slot];
  let instance = instances[cluster.instance];

  var large = 0u;
  var bit = 1u;
  for (var number = lane; number < cluster.triangleCount; number += CLUSTER_LANES) {
    let corners = triangleCorners(SOURCE, instance, cluster, number);
    let a = toClip(instance.clipFromObject, corners[0]);
    let b = toClip(instance.clipFromObject, corners[1]);
    let c = toClip(instance.clipFromObject, corners[2]);
    let triangle = setUpSmall(a, b, c, instance);
    var mask: MaskPlanes;
    if MASKED && triangle.size.y > 0 {
      mask = maskPlanes(planeBasis(a, b, c), maskCorners(SOURCE, instance, cluster, number));
    }
    if SOURCE == SOURCE_QUADS && !HAS_CELLS {
      walkStrips(triangle, mask, triangleId(slot, number));
    } else {
      walkPixels(triangle, mask, triangleId(slot, number));
    }
    large |= select(0u, bit, triangle.large);
    bit <<= 1u;
  }
  if large != 0u {
    queueLarge(slot, lane, large);
  }
}

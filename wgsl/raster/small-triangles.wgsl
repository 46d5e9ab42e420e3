// In: one layer's visible clusters. A thread takes every CLUSTER_LANES-th triangle of one, and walks the pixels of
// those that are small.
//
// PHASE_DEPTH raises the depth buffer, notes the triangles that won or tied a pixel, and queues the large ones.
// PHASE_ID walks the noted triangles again and writes their ids where their depth stood. It is the same pipeline,
// so it computes the same depths.

import load::loadMask;
import package::queue::queues::{fits, QUEUE_LARGE_TRIANGLES, QUEUE_LAYER_CLUSTERS, queueLength, queues, reserve};
import package::raster::alpha_test::{maskPlanes, pixelPassesAlphaTest};
import package::raster::edges::{edgeSteps, fillBias, isDrawn, wrappedArea};
import package::raster::fragments::emitFragment;
import package::raster::layer::{LAYER, MASKED};
import package::raster::planes::planeBasis;
import package::raster::projection::{fixedBox, GUARD_BAND, pixelBox, project, Projected, snap, toClip};
import package::shared::geometry::{maskCorners, triangleCorners};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{fromCenter, pixelIndex, SUBPIXELS};
import package::shared::visible::{CLUSTER_LANES, triangleId, ViewInstance, VisibleCluster};

const PHASE_DEPTH = 0u;
const PHASE_ID = 1u;

// A small triangle has at most this many pixel centres in its box.
const SMALL_PIXELS = 64;
// Its box is also under this many subpixels a side, which keeps its edge functions within 32 bits.
const SMALL_EXTENT = 16384;

struct Phase {
  phase: u32,
}

var<uniform> run: Phase;
var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
// The layers' slots, and after them a word for each lane of each slot: a bit for each triangle noted.
var<storage, read_write> layerSlots: array<u32>;
var<storage, read_write> largeTriangles: array<u32>;
// The bits of a float, which order as the float does and are negative beyond the far plane.
@if(!OVERDRAW) var<storage, read_write> depths: array<atomic<i32>>;
@if(!BLEND && !OVERDRAW) var<storage, read_write> ids: array<atomic<u32>>;


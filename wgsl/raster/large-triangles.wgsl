// In: the ids of one stream's large triangles. Out: what clipping leaves of them, as pieces.
//
// Loops over: pieces

import package::queue::queues::{fits, QUEUE_LARGE_TRIANGLES, QUEUE_PIECES, queueLength, reserve};
import package::raster::alpha_test::{maskPlanes, MaskPlanes};
import package::raster::clip::clipTriangle;
import package::raster::edges::{edgeRemainders, edgesAtPixel, edgeSteps, isDrawn, windingOf};
import package::raster::pieces::{Piece, PIECE_SIZE, TILE_SIZE};
import package::raster::planes::{planeBasis, planeOf, rangeOf};
import package::raster::projection::{fixedBox, pixelBox, project, snap, Snapped, toClip};
import package::raster::stream::{MASKED, SOURCE, STREAM};
import package::shared::geometry::{maskCorners, triangleCorners};
import package::shared::samples::HAS_CELLS;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{fromCenter, packPixel, SUBPIXEL_BITS, SUBPIXELS};
import package::shared::visible::{slotOf, triangleOf, ViewInstance, VisibleCluster};

var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
var<storage> largeTriangles: array<u32>;
var<storage, read_write> pieces: array<Piece>;

struct Surface {
  id: u32,
  // The change in depth for a subpixel, and a point to measure from: x and y from the picture's centre, and depth.
  slope: vec2f,
  anchor: vec3f,
  depthRange: vec2f,
  mask: MaskPlanes,
}

fn emitPieces(triangle: Snapped, winding: i32, surface: Surface) {
  let box = pixelBox(fixedBox(triangle));
  let start = box.low & vec2(-TILE_SIZE);
  let counts = vec2u(box.high - start) / u32(PIECE_SIZE) + 1u;
  let count = select(0u, counts.x * counts.y, all(box.low <= box.high));
  let steps = edgeSteps(triangle, winding);

  let first = reserve(QUEUE_PIECES + STREAM, count);
  var origin = start;
  for (var place = first; (place < first + count) & fits(QUEUE_PIECES + STREAM, place); place++) {
    let offset = fromCenter(origin) * f32(SUBPIXELS) - surface.anchor.xy;
    pieces[place].edges = edgesAtPixel(triangle, steps, origin);
    pieces[place].id = surface.id;
    pieces[place].edgesDx = steps.x;
    pieces[place].origin = packPixel(origin);
    pieces[place].edgesDy = steps.y;
    pieces[place].end = packPixel(min(origin + PIECE_SIZE - 1, box.high));
    pieces[place].depthPlane = vec3(surface.slope * f32(SUBPIXELS), surface.anchor.z + dot(surface.slope, offset));
    pieces[place].depthRange = surface.depthRange;
    if HAS_CELLS {
      let quarters = (edgeRemainders(triangle, steps) >> vec3(SUBPIXEL_BITS - 2u)) & vec3(3);
      pieces[place].quarters = quarters.x | (quarters.y << 8u) | (quarters.z << 16u);
    }
    if MASKED {
      pieces[place].mask = surface.mask;
    }
    let next = origin.x + PIECE_SIZE;
    origin = select(vec2(next, origin.y), vec2(start.x, origin.y + PIECE_SIZE), next > box.high.x);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  if threadIndex(thread) >= queueLength(QUEUE_LARGE_TRIANGLES + STREAM) {
    return;
  }
  var surface: Surface;
  surface.id = largeTriangles[threadIndex(thread)];
  let cluster = clusters[slotOf(surface.id)];
  let instance = instances[cluster.instance];
  let corners = triangleCorners(SOURCE, instance, cluster, triangleOf(surface.id));
  let a = toClip(instance.clipFromObject, corners[0]);
  let b = toClip(instance.clipFromObject, corners[1]);
  let c = toClip(instance.clipFromObject, corners[2]);

  let basis = planeBasis(a, b, c);
  let volume = dot(basis[0], a.xyw);
  surface.slope = select(planeOf(basis, vec3(a.z, b.z, c.z)).xy / volume, vec2f(), abs(volume) < 1e-30);
  if MASKED {
    surface.mask = maskPlanes(basis, maskCorners(SOURCE, instance, cluster, triangleOf(surface.id)));
  }

  let polygon = clipTriangle(a, b, c);
  for (var last = 2u; last < polygon.count; last++) {
    let fan = mat3x4(polygon.corners[0], polygon.corners[last - 1u], polygon.corners[last]);
    let projected = project(fan[0], fan[1], fan[2]);
    surface.depthRange = rangeOf(projected.depth);
    // Depths are smallest, and so need the most bits, around the farthest corner.
    let farthest = projected.depth == vec3(surface.depthRange.x);
    let points = transpose(mat3x3(projected.x, projected.y, projected.depth));
    surface.anchor = select(select(points[2], points[1], farthest.y), points[0], farthest.x);

    let snapped = snap(fan[0], fan[1], fan[2]);
    let winding = windingOf(snapped);
    if isDrawn(winding, instance.handedness, instance.doubleSided) & (surface.depthRange.y >= 0.0) {
      emitPieces(snapped, winding, surface);
    }
  }
}

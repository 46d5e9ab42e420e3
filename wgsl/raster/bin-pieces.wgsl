// In: pieces. Out: for each tile, a linked list of the pieces that touch it.
//
// Loops over: tileHeads, tileEntries

import package::queue::queues::{fits, QUEUE_PIECES, QUEUE_TILE_ENTRIES, queueLength, reserve};
import package::raster::depth::depthAt;
import package::raster::pieces::{Piece, PIECE_SIZE, TILE_SIZE, TileEntry, tileIndex};
import package::raster::stream::STREAM;
import package::shared::samples::HAS_CELLS;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{unpackPixel, view};

var<storage> pieces: array<Piece>;
var<storage, read_write> tileHeads: array<atomic<u32>>;
var<storage, read_write> tileEntries: array<TileEntry>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  if index >= queueLength(QUEUE_PIECES + STREAM) {
    return;
  }
  let piece = pieces[index];
  let origin = unpackPixel(piece.origin);
  let last = unpackPixel(piece.end) - origin;
  // Two threads can write one piece once its queue's count has wrapped. This count must not wrap too: a place that was
  // handed out twice could close a list into a ring.
  let counts = min(vec2u(last), vec2(u32(PIECE_SIZE) - 1u)) / u32(TILE_SIZE) + 1u;
  // From a tile's first pixel to the one that is farthest inside each edge.
  var reach = (max(piece.edgesDx, vec3(0)) + max(piece.edgesDy, vec3(0))) * (TILE_SIZE - 1);
  if HAS_CELLS {
    reach += (abs(piece.edgesDx) + abs(piece.edgesDy)) / 4 + 2;
  }

  // Most of the pieces in a sliver's box miss it altogether.
  let farthest = piece.edges + max(piece.edgesDx, vec3(0)) * (last.x & -TILE_SIZE) + max(piece.edgesDy, vec3(0))
    * (last.y & -TILE_SIZE) + reach;
  let count = select(0u, counts.x * counts.y, (farthest.x | farthest.y | farthest.z) >= 0);

  // Room for the whole rectangle wastes some, but takes one atomic operation.
  let first = reserve(QUEUE_TILE_ENTRIES + STREAM, count);
  let end = first + count;
  let nearCorner = select(vec2(-0.5), vec2(f32(TILE_SIZE) - 0.5), piece.depthPlane.xy > vec2f());
  var offset = vec2(0);
  for (var place = select(end, first, fits(QUEUE_TILE_ENTRIES + STREAM, end - 1u)); place < end; place++) {
    let edges = piece.edges + piece.edgesDx * offset.x + piece.edgesDy * offset.y + reach;
    if (edges.x | edges.y | edges.z) >= 0 {
      let next = atomicExchange(&tileHeads[tileIndex(origin + offset, view.rowStride)], place + 1u);
      let depth = depthAt(piece.depthPlane, piece.depthRange, vec2f(offset) + nearCorner);
      tileEntries[place] = TileEntry(index, max(depth, 0), next);
    }
    offset = select(offset + vec2(TILE_SIZE, 0), vec2(0, offset.y + TILE_SIZE), offset.x + TILE_SIZE > last.x);
  }
}

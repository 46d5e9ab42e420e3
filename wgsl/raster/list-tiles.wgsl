// In: the tiles' lists of pieces. Out: the tiles that have one, roughly in the order of their rows, so that
// neighbouring threads of the tile kernel work on neighbouring memory.

import package::queue::queues::{QUEUE_TILES, reserve};
import package::raster::pieces::{NO_ENTRY, TILE_SIZE};
import package::raster::stream::STREAM;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{packPixel, view};

var<storage> tileHeads: array<u32>;
// Each one's first pixel, packed.
var<storage, read_write> tiles: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = i32(threadIndex(thread));
  let columns = view.rowStride / TILE_SIZE;
  let corner = vec2(index % columns, index / columns) * TILE_SIZE;
  if (corner.y < view.size.y) & (tileHeads[index] != NO_ENTRY) {
    tiles[reserve(QUEUE_TILES + STREAM, 1u)] = packPixel(corner);
  }
}

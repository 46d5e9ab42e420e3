// In: the tiles' lists of pieces. Out: each list roughly nearest first, with every entry's depth raised to bound those
// after it. The tile kernel can then stop where the rest is hidden, and spare most layers of foliage their alpha test.
//
// Loops over: tileEntries

import package::queue::queues::{QUEUE_TILES, queueLength};
import package::raster::pieces::{NO_ENTRY, TileEntry, tileIndex};
import package::raster::stream::STREAM;
import package::shared::bits::lowestBit;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{unpackPixel, view};

// They divide a list's depths evenly by their bits, and so by their logarithm.
const BUCKETS = 16;

var<storage> tiles: array<u32>;
var<storage, read_write> tileHeads: array<u32>;
var<storage, read_write> tileEntries: array<TileEntry>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  if threadIndex(thread) >= queueLength(QUEUE_TILES + STREAM) {
    return;
  }
  let tile = tileIndex(unpackPixel(tiles[threadIndex(thread)]), view.rowStride);
  var range = vec2(0x7fffffff, 0);
  for (var link = tileHeads[tile]; link != NO_ENTRY; link = tileEntries[link - 1u].next) {
    let depth = tileEntries[link - 1u].depth;
    range = vec2(min(range.x, depth), max(range.y, depth));
  }

  let scale = (f32(BUCKETS) - 0.5) / (f32(range.y - range.x) + 1.0);
  var buckets: array<u32, BUCKETS>;
  var filled = 0u;
  var link = tileHeads[tile];
  while link != NO_ENTRY {
    let entry = tileEntries[link - 1u];
    let bucket = i32(f32(entry.depth - range.x) * scale);
    tileEntries[link - 1u].next = buckets[bucket];
    buckets[bucket] = link;
    filled |= 1u << u32(bucket);
    link = entry.next;
  }

  // From the farthest, each entry goes in front of the last.
  var head = NO_ENTRY;
  var bound = 0;
  while (link | filled) != 0u {
    let isSpent = link == NO_ENTRY;
    link = select(link, buckets[lowestBit(filled)], isSpent);
    filled &= filled - u32(isSpent);
    let entry = tileEntries[link - 1u];
    bound = max(bound, entry.depth);
    tileEntries[link - 1u].depth = bound;
    tileEntries[link - 1u].next = head;
    head = link;
    link = entry.next;
  }
  tileHeads[tile] = head;
}

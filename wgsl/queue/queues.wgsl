// The counters of every list whose length only the GPU knows. A count runs on past the capacity, so the host learns
// how much room would have been enough.

const QUEUE_GROUPS = 0u;
const QUEUE_CLUSTERS = 1u;
const QUEUE_FRAGMENTS = 2u;
const QUEUE_CANDIDATES = 3u;
// Only a count: the triangles of the clusters that are rasterized.
const QUEUE_TRIANGLES = 4u;
// There is one of each of these for each stream: add the stream's number.
const QUEUE_SLOTS = 5u;
const QUEUE_LARGE_TRIANGLES = 14u;
const QUEUE_PIECES = 23u;
const QUEUE_TILE_ENTRIES = 32u;
const QUEUE_TILES = 41u;
const QUEUE_COUNT = 50u;

struct Queue {
  count: atomic<u32>,
  capacity: u32,
  // The count when the last frame ended, and the highest that any has ended with since the capacity was set.
  last: u32,
  peak: u32,
  // The count when the early clusters had been drawn.
  early: u32,
}

var<storage, read_write> queues: array<Queue, QUEUE_COUNT>;

// The first of `count` new places. The caller writes only to those that `fits` allows.
fn reserve(queue: u32, count: u32) -> u32 {
  return atomicAdd(&queues[queue].count, count);
}

fn fits(queue: u32, place: u32) -> bool {
  return place < queues[queue].capacity;
}

fn queueLength(queue: u32) -> u32 {
  return min(atomicLoad(&queues[queue].count), queues[queue].capacity);
}

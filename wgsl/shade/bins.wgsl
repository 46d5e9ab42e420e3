// A batch's list is sorted into bins by how many pixels an item has, so that neighbouring threads finish together. It
// has several sets of such bins, so that workgroups seldom wait for each other's counters.

import package::shared::threads::WORKGROUP_SIZE;

const ITEM_PIXELS = 16u;
const BATCH_BINS = 128u;

// A batch's first and last.
fn binsOf(batch: u32) -> vec2u {
  return batch * BATCH_BINS + vec2(0u, BATCH_BINS - 1u);
}

// Within its batch.
fn binOf(thread: u32, pixels: u32) -> u32 {
  return ((thread >> countTrailingZeros(WORKGROUP_SIZE)) * ITEM_PIXELS + pixels - 1u) & (BATCH_BINS - 1u);
}

// Reads triangles, vertices, placed quads and texels. They lie in the heap until they take half of the largest buffer
// that can be bound. The rest spill into a texture, since the rasterizers have no storage binding to spare.
//
//   bits of a spilled address   0-10 column, 11-20 row, 21-28 layer, 31 set

import package::shared::heap::heap;

const SPILL_START = 0x80000000u;
const SPILL_COLUMN_BITS = 11u;
const SPILL_ROW_BITS = 10u;
const SPILL_LAYERS = 256u;

// Whether anything has spilled. If not, a read is a plain load.
override SPILLS: bool;

var spill: texture_2d_array<u32>;

fn bulkWord(address: u32) -> u32 {
  var word = heap[select(address, 0u, SPILLS & (address >= SPILL_START))];
  if SPILLS {
    let texel = vec2(address, address >> SPILL_COLUMN_BITS) & ((vec2(1u) << vec2(SPILL_COLUMN_BITS, SPILL_ROW_BITS)) - 1u);
    let layer = (address >> (SPILL_COLUMN_BITS + SPILL_ROW_BITS)) & (SPILL_LAYERS - 1u);
    word = select(word, textureLoad(spill, texel, layer, 0).x, address >= SPILL_START);
  }
  return word;
}

fn bulkPair(address: u32) -> vec2u {
  return vec2(bulkWord(address), bulkWord(address + 1u));
}

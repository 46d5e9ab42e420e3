// The whole scene as words, but for what bulk.wgsl finds elsewhere. An address is an index into it, and records/ says
// what lies there.

import package::shared::bits::bitsOf;

@if(!WRITES_HEAP) var<storage> heap: array<u32>;
@if(WRITES_HEAP) var<storage, read_write> heap: array<u32>;

// The heap starts with the linear value of each sRGB byte.
const SRGB_TABLE_WORDS = 256u;

// The three lowest bytes of a word, the lowest first.
fn decodeSrgb(word: u32) -> vec3f {
  return bitcast<vec3f>(vec3(heap[word & 0xffu], heap[bitsOf(word, 0xff00)], heap[bitsOf(word, 0xff0000)]));
}

fn heapVec2f(address: u32) -> vec2f {
  return bitcast<vec2f>(vec2(heap[address], heap[address + 1u]));
}

fn heapVec3f(address: u32) -> vec3f {
  return bitcast<vec3f>(vec3(heap[address], heap[address + 1u], heap[address + 2u]));
}

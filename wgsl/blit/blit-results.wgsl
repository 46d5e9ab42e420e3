// The composited tiles: their pixels row by row, each as four bytes or, in linear light, four halves.

import package::blit::blit_blend::BLIT_LINEAR;

var<storage> results: array<u32>;

fn resultAt(index: u32) -> vec4f {
  if BLIT_LINEAR {
    return vec4(unpack2x16float(results[index * 2u]), unpack2x16float(results[index * 2u + 1u]));
  }
  return unpack4x8unorm(results[index]);
}

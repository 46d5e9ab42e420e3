// Bits by way of floats, since a software adapter shifts one lane at a time.

import package::shared::limits::nearestWhole;

// The bits of `mask`, moved down to the lowest. They lie in a row below the sign, and are at most 23.
fn bitsOf(word: u32, mask: i32) -> u32 {
  return u32(nearestWhole(f32(i32(word) & mask) * (1.0 / f32(mask & -mask))));
}

// `firstTrailingBit`, read off a float's exponent.
fn lowestBit(bits: u32) -> u32 {
  return bitsOf(bitcast<u32>(f32(i32(bits & (0u - bits)))), 0x7f800000) - 127u;
}

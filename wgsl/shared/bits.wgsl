// `firstTrailingBit`, read off a float's exponent: several times faster on a software adapter.
fn lowestBit(bits: u32) -> u32 {
  return ((bitcast<u32>(f32(i32(bits & (0u - bits)))) >> 23u) & 0xffu) - 127u;
}

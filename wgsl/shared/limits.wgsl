// For the work on each pixel. A software adapter takes several times as long over `max`, `min` and `i32` of a float.
// A value that is NaN gives the limit.

fn atLeast(value: f32, limit: f32) -> f32 {
  return select(limit, value, value > limit);
}

fn atMost(value: f32, limit: f32) -> f32 {
  return select(limit, value, value < limit);
}

fn withinUnit(value: f32) -> f32 {
  return atMost(atLeast(value, 0.0), 1.0);
}

// Of a value from 0 to 2^23. Adding 2^23 rounds it, and leaves the result in the low bits.
fn nearestWhole(value: f32) -> i32 {
  return bitcast<i32>(value + 8388608.0) & 0x7fffff;
}

// With 2 or 4 coverage samples, each pixel of a view is one sample, and a cell of 2 x 1 or 2 x 2 of them is a pixel
// of the output. Samples sit a quarter of their width off their centres, on the usual rotated grid, and a triangle is
// shaded once in a cell.

// 1, 2 or 4.
override COVERAGE_SAMPLES: i32;
override HAS_CELLS = COVERAGE_SAMPLES > 1;

fn cellSize() -> vec2i {
  return vec2(select(1, 2, HAS_CELLS), select(1, 2, COVERAGE_SAMPLES == 4));
}

// In quarters: across by the sample's row, and down by its column.
fn shiftAcross(row: i32) -> i32 {
  return select(0, 1 - 2 * (row & 1), COVERAGE_SAMPLES == 4);
}

fn shiftsDown(columns: vec4i) -> vec4i {
  return select(vec4(0), 2 * (columns & vec4(1)) - 1, HAS_CELLS);
}

fn sampleShift(pixel: vec2i) -> vec2i {
  return vec2(shiftAcross(pixel.y), shiftsDown(vec4(pixel.x)).x);
}

// Where a pixel is sampled, from the centre of the pixel `origin`.
fn sampleOffset(pixel: vec2i, origin: vec2i) -> vec2f {
  if HAS_CELLS {
    return vec2f(pixel - origin) + 0.25 * vec2f(sampleShift(pixel));
  }
  return vec2f(pixel - origin);
}

// The samples of one cell, as a set of the pixels of a block of 4 x 4.
fn cellAround(offset: vec2i) -> u32 {
  let first = offset & -cellSize();
  return select(0x3u, 0x33u, COVERAGE_SAMPLES == 4) << u32(first.x + 4 * first.y);
}

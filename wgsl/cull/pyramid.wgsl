// The depth pyramid. A cell holds the farthest depth of 4 x 4 pixels, or of 4 x 4 cells of the level before. The levels
// lie one below another, with the first one's row stride.

import package::shared::view::view;

const PYRAMID_LEVELS = 3u;

// A pixel's coordinates, shifted right by this, are its cell's.
fn cellShift(level: u32) -> u32 {
  return 2u * level + 2u;
}

fn lastCell(level: u32) -> vec2i {
  return (view.size - 1) >> vec2(cellShift(level));
}

fn cellIndex(level: u32, cell: vec2i) -> i32 {
  let firstRow = select(0, lastCell(0u).y + 1, level > 0u) + select(0, lastCell(1u).y + 1, level > 1u);
  return (firstRow + cell.y) * (view.rowStride >> 2u) + cell.x;
}

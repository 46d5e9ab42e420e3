// Passes over the rows being drawn give a thread a block of 8 x 4 pixels. A set of its pixels is a word, row by row.

import package::shared::bits::lowestBit;
import package::shared::view::view;

const SCAN_WIDTH = 8;
const SCAN_HEIGHT = 4;

// The first pixel of a thread's block, which may lie past the last row.
fn scanCorner(thread: u32) -> vec2i {
  let columns = (view.size.x + SCAN_WIDTH - 1) / SCAN_WIDTH;
  let row = i32(thread) / columns;
  return vec2((i32(thread) - row * columns) * SCAN_WIDTH, view.band.x + row * SCAN_HEIGHT);
}

// The block's pixels that are being drawn.
fn scanPixels(corner: vec2i) -> u32 {
  let room = clamp(vec2(view.size.x, view.band.y + 1) - corner, vec2(0), vec2(SCAN_WIDTH, SCAN_HEIGHT));
  let rows = select(0u, 0x01010101u >> u32((SCAN_HEIGHT - room.y) * SCAN_WIDTH), room.y > 0);
  return rows * ((1u << u32(room.x)) - 1u);
}

fn firstPixel(corner: vec2i, pixels: u32) -> vec2i {
  let bit = lowestBit(pixels);
  return corner + vec2i(vec2(bit & 7u, bit >> 3u));
}

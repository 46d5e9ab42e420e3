// Which pixels of a small triangle's box it covers, a strip at a time. A set of a strip's pixels is a word, row by row.

import package::raster::edges::edgeAlong;
import package::raster::small_triangle::{SmallPair, SmallTriangle};

const STRIP_WIDTH = 4;
const STRIP_HEIGHT = 8;

// The four bits of one row. `offset` is its first pixel, from the triangle's origin.
fn coverRow(triangle: SmallTriangle, offset: vec2i) -> i32 {
  let dx = triangle.edgesDx;
  let dy = triangle.edgesDy;
  let edges = triangle.edges + dx * offset.x + dy * offset.y;
  let pixel = triangle.origin + offset;
  let signs = edgeAlong(edges.x, dx.x, dy.x, 0, pixel) | edgeAlong(edges.y, dx.y, dy.y, 0, pixel)
    | edgeAlong(edges.z, dx.z, dy.z, 0, pixel);
  let bits = select(vec4(0), vec4(1, 2, 4, 8), signs >= vec4(0));
  return bits.x | bits.y | bits.z | bits.w;
}

// The pixels of a strip that lie within a box's width.
fn columnsWithin(width: i32, corner: vec2i) -> u32 {
  let room = width - corner.x;
  return select(select(0x11111111u, 0x33333333u, room > 1), select(0x77777777u, 0xffffffffu, room > 3), room > 2);
}

fn coverStrip(triangle: SmallTriangle, corner: vec2i) -> u32 {
  var covered = 0;
  for (var row = min(triangle.size.y, corner.y + STRIP_HEIGHT) - 1; row >= corner.y; row--) {
    covered = covered * 16 + coverRow(triangle, vec2(corner.x, row));
  }
  return u32(covered) & columnsWithin(triangle.size.x, corner);
}

// For each of the two triangles, within a box of `size`.
fn coverStripOfPair(pair: SmallPair, size: vec2i, corner: vec2i) -> vec2u {
  var covered = vec2(0);
  for (var row = min(size.y, corner.y + STRIP_HEIGHT) - 1; row >= corner.y; row--) {
    covered = covered * 16 + vec2(coverRow(pair.first, vec2(corner.x, row)), coverRow(pair.second, vec2(corner.x, row)));
  }
  let shown = vec2(pair.first.size.y, pair.second.size.y) > vec2(0);
  return select(vec2u(), vec2u(covered) & vec2(columnsWithin(size.x, corner)), shown);
}

fn nextStrip(corner: vec2i, width: i32) -> vec2i {
  return select(corner + vec2(STRIP_WIDTH, 0), vec2(0, corner.y + STRIP_HEIGHT), corner.x + STRIP_WIDTH >= width);
}

// Which pixels of a quad's box its triangles cover, a strip at a time. A set of a strip's pixels is a word, row by row.

import package::raster::small_triangle::{SmallPair, SmallTriangle};

const STRIP_WIDTH = 4;
const STRIP_HEIGHT = 8;

// A triangle's edge functions along one row of a strip.
struct EdgeRow {
  first: vec4i,
  second: vec4i,
  third: vec4i,
}

fn edgeRow(triangle: SmallTriangle, columns: vec4i, row: i32) -> EdgeRow {
  let edges = triangle.edges + triangle.edgesDy * row;
  let dx = triangle.edgesDx;
  return EdgeRow(edges.x + dx.x * columns, edges.y + dx.y * columns, edges.z + dx.z * columns);
}

// All ones where a pixel is inside.
fn insideOf(row: EdgeRow, down: vec3i) -> vec4i {
  return ~(((row.first + down.x) | (row.second + down.y) | (row.third + down.z)) >> vec4(31u));
}

// For each of the two triangles.
fn coverStrip(pair: SmallPair, size: vec2i, corner: vec2i) -> vec2u {
  let columns = corner.x + vec4(0, 1, 2, 3);
  let first = edgeRow(pair.first, columns, corner.y);
  let second = edgeRow(pair.second, columns, corner.y);
  var covered = vec2(0);
  for (var row = min(size.y - corner.y, STRIP_HEIGHT) - 1; row >= 0; row--) {
    let a = insideOf(first, pair.first.edgesDy * row) & vec4(1, 2, 4, 8);
    let b = insideOf(second, pair.second.edgesDy * row) & vec4(1, 2, 4, 8);
    covered = (covered << vec2(4u)) | vec2(a.x | a.y | a.z | a.w, b.x | b.y | b.z | b.w);
  }
  let inBox = select(vec4(0u), vec4(0x11111111u, 0x22222222u, 0x44444444u, 0x88888888u), columns < vec4(size.x));
  let shown = vec2(pair.first.size.y, pair.second.size.y) > vec2(0);
  return select(vec2u(), vec2u(covered) & vec2(inBox.x | inBox.y | inBox.z | inBox.w), shown);
}

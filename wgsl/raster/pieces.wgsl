// Large triangles are cut into pieces, and pieces are listed in the tiles that they touch.

import package::raster::alpha_test::MaskPlanes;

// In pixels a side. Each thread of the tile kernel takes a block of 4 x 4.
const TILE_SIZE = 8;
const TILE_BLOCKS = 4u;
// At most. Across one, an edge function changes by less than 2^30.
const PIECE_SIZE = 64;

// The part of a triangle within a rectangle of tiles.
struct Piece {
  // At the origin, and the change from one pixel to the next.
  edges: vec3i,
  id: u32,
  edgesDx: vec3i,
  // The rectangle's first and last pixel, packed.
  origin: u32,
  edgesDy: vec3i,
  end: u32,
  // Dotted with (x, y, 1), in pixels from the origin.
  depthPlane: vec3f,
  // The two bits below each of `edges`, a byte apart, for samples off the pixels' centres.
  quarters: i32,
  depthRange: vec2f,
  mask: MaskPlanes,
}

// Links are an entry's index plus one, so that a cleared buffer holds empty lists.
const NO_ENTRY = 0u;

struct TileEntry {
  piece: u32,
  // No sample of the piece in this tile is nearer; once the list is sorted, nor is any of a later entry's. Not negative.
  depth: i32,
  next: u32,
}

// The tile whose first pixel this is.
fn tileIndex(pixel: vec2i, rowStride: i32) -> u32 {
  return u32(pixel.y * rowStride + pixel.x * TILE_SIZE) >> countTrailingZeros(u32(TILE_SIZE * TILE_SIZE));
}

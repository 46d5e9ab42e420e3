// A piece against a block of 4 x 4 pixels. A set of the block's pixels is 16 bits, row by row.

import package::raster::alpha_test::pixelPassesAlphaTest;
import package::raster::depth::{DEPTH_SLACK, depthsAt};
import package::raster::pieces::Piece;
import package::raster::stream::{MASKED, SOURCE};
import package::shared::bits::lowestBit;
import package::shared::view::unpackPixel;

const COLUMNS = vec4(0, 1, 2, 3);

// Four pixels of the depth and visibility buffers, or what a piece offers for them.
struct Row {
  depths: vec4i,
  ids: vec4u,
}

// `offset` is the row's first pixel from the piece's origin. A pixel that the piece misses gets a negative depth.
fn offerRow(piece: Piece, offset: vec2i) -> Row {
  let edges = piece.edges + piece.edgesDx * offset.x + piece.edgesDy * offset.y;
  let signs = (edges.x + piece.edgesDx.x * COLUMNS) | (edges.y + piece.edgesDx.y * COLUMNS)
    | (edges.z + piece.edgesDx.z * COLUMNS);
  let depths = depthsAt(piece.depthPlane, piece.depthRange, vec4f(offset.x + COLUMNS), f32(offset.y));
  return Row(depths | (signs >> vec4(31u)), vec4(piece.id));
}

// Whether the piece covers a pixel and is not clearly behind what is there.
fn reaches(offered: Row, held: Row) -> vec4<bool> {
  return (offered.depths >= vec4(0)) & (offered.depths + DEPTH_SLACK >= held.depths);
}

// Whether it is not clearly in front either.
fn ties(reached: vec4<bool>, offered: Row, held: Row) -> bool {
  return any(reached & (offered.depths <= held.depths + DEPTH_SLACK));
}

fn takeNearer(reached: vec4<bool>, offered: Row, held: Row) -> Row {
  let taken = reached & (offered.depths >= held.depths);
  return Row(select(held.depths, offered.depths, taken), select(held.ids, offered.ids, taken));
}

fn takeLater(reached: vec4<bool>, offered: Row, held: Row) -> Row {
  return Row(held.depths, select(held.ids, offered.ids, reached & (offered.ids > held.ids)));
}

fn rowBits(row: u32) -> vec4u {
  return vec4(1u, 2u, 4u, 8u) << vec4(row * 4u);
}

fn toBits(pixels: vec4<bool>, row: u32) -> u32 {
  let bits = select(vec4(0u), rowBits(row), pixels);
  return bits.x | bits.y | bits.z | bits.w;
}

fn fromBits(bits: u32, row: u32) -> vec4<bool> {
  return (vec4(bits) & rowBits(row)) != vec4(0u);
}

// The first pixel of a set, from the block's corner.
fn firstOf(pixels: u32) -> vec2i {
  let bit = lowestBit(pixels);
  return vec2i(vec2(bit & 3u, bit >> 2u));
}

fn passingAlphaTest(pixels: u32, piece: Piece, corner: vec2i) -> u32 {
  var passing = 0u;
  for (var left = pixels; left != 0u; left &= left - 1u) {
    passing |= select(0u, left & (0u - left), pixelPassesAlphaTest(SOURCE, piece.mask, corner + firstOf(left)));
  }
  return passing;
}

struct Offer {
  row0: Row,
  row1: Row,
  row2: Row,
  row3: Row,
  // Those that it reaches, and that pass its alpha test.
  pixels: u32,
}

fn offerBlock(piece: Piece, corner: vec2i, held0: Row, held1: Row, held2: Row, held3: Row) -> Offer {
  let offset = corner - unpackPixel(piece.origin);
  var offer = Offer(
    offerRow(piece, offset),
    offerRow(piece, offset + vec2(0, 1)),
    offerRow(piece, offset + vec2(0, 2)),
    offerRow(piece, offset + vec2(0, 3)),
    0u,
  );
  offer.pixels = toBits(reaches(offer.row0, held0), 0u) | toBits(reaches(offer.row1, held1), 1u)
    | toBits(reaches(offer.row2, held2), 2u) | toBits(reaches(offer.row3, held3), 3u);
  if MASKED {
    offer.pixels = passingAlphaTest(offer.pixels, piece, corner);
  }
  return offer;
}

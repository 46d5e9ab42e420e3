// A piece against a block of 4 x 4 pixels. A set of the block's pixels is 16 bits, row by row.

import package::raster::alpha_test::pixelPassesAlphaTest;
import package::raster::clipping_planes::{CLIPS, isUnclipped};
import package::raster::depth::{DEPTH_SLACK, depthAt, depthsAt};
import package::raster::pieces::Piece;
import package::raster::stream::{MASKED, SOURCE};
import package::shared::bits::lowestBit;
import package::shared::samples::{HAS_CELLS, sampleOffset, shiftAcross, shiftsDown};
import package::shared::view::unpackPixel;

const COLUMNS = vec4(0, 1, 2, 3);

// Four pixels of the depth and visibility buffers, or what a piece offers for them.
struct Row {
  depths: vec4i,
  ids: vec4u,
}

// One edge function at a row's four samples. `start` is its value at the first pixel's centre.
fn edgeAlong(start: i32, dx: i32, dy: i32, quarters: i32, row: i32) -> vec4i {
  if HAS_CELLS {
    return start + dx * COLUMNS + (((quarters & 3) + dx * shiftAcross(row) + dy * shiftsDown(COLUMNS)) >> vec4(2u));
  }
  return start + dx * COLUMNS;
}

// `offset` is the row's first pixel from the piece's origin. A pixel that the piece misses gets a negative depth.
fn offerRow(piece: Piece, offset: vec2i) -> Row {
  let edges = piece.edges + piece.edgesDx * offset.x + piece.edgesDy * offset.y;
  let signs = edgeAlong(edges.x, piece.edgesDx.x, piece.edgesDy.x, piece.quarters, offset.y)
    | edgeAlong(edges.y, piece.edgesDx.y, piece.edgesDy.y, piece.quarters >> 8u, offset.y)
    | edgeAlong(edges.z, piece.edgesDx.z, piece.edgesDy.z, piece.quarters >> 16u, offset.y);
  var x = vec4f(offset.x + COLUMNS);
  var y = vec4(f32(offset.y));
  if HAS_CELLS {
    x += 0.25 * f32(shiftAcross(offset.y));
    y += 0.25 * vec4f(shiftsDown(COLUMNS));
  }
  return Row(depthsAt(piece.depthPlane, piece.depthRange, x, y) | (signs >> vec4(31u)), vec4(piece.id));
}

fn pieceDepthAt(piece: Piece, pixel: vec2i) -> i32 {
  return depthAt(piece.depthPlane, piece.depthRange, sampleOffset(pixel, unpackPixel(piece.origin)));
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

// Those that neither the alpha test nor a clipping plane takes out.
fn keptPixels(pixels: u32, piece: Piece, corner: vec2i) -> u32 {
  var kept = 0u;
  for (var left = pixels; left != 0u; left &= left - 1u) {
    let pixel = corner + firstOf(left);
    let passes = isUnclipped(pixel, pieceDepthAt(piece, pixel))
      & (!MASKED || pixelPassesAlphaTest(SOURCE, piece.mask, pixel));
    kept |= select(0u, left & (0u - left), passes);
  }
  return kept;
}

struct Offer {
  row0: Row,
  row1: Row,
  row2: Row,
  row3: Row,
  // Those that it reaches, and that are kept.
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
  if MASKED || CLIPS {
    offer.pixels = keptPixels(offer.pixels, piece, corner);
  }
  return offer;
}

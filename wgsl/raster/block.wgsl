// A piece against a block of 4 x 4 pixels. A set of the block's pixels is 16 bits, row by row.

import package::raster::alpha_test::{alphaTestWithin, pixelPasses};
import package::raster::clipping_planes::{CLIPS, isUnclipped};
import package::raster::depth::{DEPTH_SLACK, depthAt, depthsAt};
import package::raster::edges::{COLUMNS, edgeAlong};
import package::raster::pieces::Piece;
import package::raster::stream::MASKED;
import package::shared::bits::{bitsOf, lowestBit};
import package::shared::samples::{HAS_CELLS, sampleOffset, shiftAcross, shiftsDown};
import package::shared::view::unpackPixel;

const SIGN = -0x7fffffff - 1;

// A word for each pixel: its depth, or its id.
struct Block {
  row0: vec4i,
  row1: vec4i,
  row2: vec4i,
  row3: vec4i,
}

// `offset` is the row's first pixel from the piece's origin. A pixel that the piece misses gets a negative depth.
fn offerRow(piece: Piece, offset: vec2i) -> vec4i {
  let edges = piece.edges + piece.edgesDx * offset.x + piece.edgesDy * offset.y;
  let first = vec2(0, offset.y);
  let signs = edgeAlong(edges.x, piece.edgesDx.x, piece.edgesDy.x, piece.quarters, first)
    | edgeAlong(edges.y, piece.edgesDx.y, piece.edgesDy.y, piece.quarters >> 8u, first)
    | edgeAlong(edges.z, piece.edgesDx.z, piece.edgesDy.z, piece.quarters >> 16u, first);
  var x = vec4f(offset.x + COLUMNS);
  var y = vec4(f32(offset.y));
  if HAS_CELLS {
    x += 0.25 * f32(shiftAcross(offset.y));
    y += 0.25 * vec4f(shiftsDown(COLUMNS));
  }
  return depthsAt(piece.depthPlane, piece.depthRange, x, y) | (signs & vec4(SIGN));
}

fn pieceDepthAt(piece: Piece, pixel: vec2i) -> i32 {
  return depthAt(piece.depthPlane, piece.depthRange, sampleOffset(pixel, unpackPixel(piece.origin)));
}

// Whether the piece covers a pixel and is not clearly behind what is there.
fn reaches(offered: vec4i, held: vec4i) -> vec4<bool> {
  return offered >= max(held - DEPTH_SLACK, vec4(0));
}

fn rowBits(row: u32) -> vec4u {
  return vec4(1u, 2u, 4u, 8u) << vec4(row * 4u);
}

fn reachedPixels(offer: Block, held: Block) -> u32 {
  let bits = select(vec4u(), rowBits(0u), reaches(offer.row0, held.row0))
    | select(vec4u(), rowBits(1u), reaches(offer.row1, held.row1))
    | select(vec4u(), rowBits(2u), reaches(offer.row2, held.row2))
    | select(vec4u(), rowBits(3u), reaches(offer.row3, held.row3));
  return bits.x | bits.y | bits.z | bits.w;
}

fn pixelsWith(block: Block, value: i32) -> u32 {
  let bits = select(vec4u(), rowBits(0u), block.row0 == vec4(value))
    | select(vec4u(), rowBits(1u), block.row1 == vec4(value))
    | select(vec4u(), rowBits(2u), block.row2 == vec4(value))
    | select(vec4u(), rowBits(3u), block.row3 == vec4(value));
  return bits.x | bits.y | bits.z | bits.w;
}

fn keepRow(offered: vec4i, pixels: u32, row: u32) -> vec4i {
  return offered | select(vec4(0), vec4(SIGN), (vec4(pixels) & rowBits(row)) == vec4(0u));
}

// The first pixel of a set, from the block's corner.
fn firstOf(pixels: u32) -> vec2i {
  let bit = lowestBit(pixels);
  return vec2i(vec2(bit & 3u, bitsOf(bit, 0x1c)));
}

// Those that neither the alpha test nor a clipping plane takes out.
fn keptPixels(pixels: u32, piece: Piece, corner: vec2i) -> u32 {
  let test = alphaTestWithin(piece.mask, corner, vec2(4));
  var kept = 0u;
  for (var left = pixels; left != 0u; left &= left - 1u) {
    let pixel = corner + firstOf(left);
    let passes = isUnclipped(pixel, pieceDepthAt(piece, pixel))
      & (!MASKED || pixelPasses(test, firstOf(left)));
    kept |= select(0u, left & (0u - left), passes);
  }
  return kept;
}

// The piece's depths. Where it lies clearly behind `held`, it need not be tested, and may count as missing.
fn offerBlock(piece: Piece, corner: vec2i, held: Block) -> Block {
  let offset = corner - unpackPixel(piece.origin);
  let offer = Block(
    offerRow(piece, offset),
    offerRow(piece, offset + vec2(0, 1)),
    offerRow(piece, offset + vec2(0, 2)),
    offerRow(piece, offset + vec2(0, 3)),
  );
  if !MASKED && !CLIPS {
    return offer;
  }
  let kept = keptPixels(reachedPixels(offer, held), piece, corner);
  return Block(
    keepRow(offer.row0, kept, 0u),
    keepRow(offer.row1, kept, 1u),
    keepRow(offer.row2, kept, 2u),
    keepRow(offer.row3, kept, 3u),
  );
}

fn nearerOf(a: Block, b: Block) -> Block {
  return Block(max(a.row0, b.row0), max(a.row1, b.row1), max(a.row2, b.row2), max(a.row3, b.row3));
}

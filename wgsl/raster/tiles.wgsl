// In: the tiles' lists of pieces. A thread owns a block of 4 x 4 pixels, holds it in registers while it goes through
// the list, and writes depths and ids once, with no atomics.
//
// Variants: BLEND, OVERDRAW

import package::queue::queues::{QUEUE_TILES, queueLength};
import package::raster::block::{beats, firstOf, fromBits, offerRow, passingAlphaTest, Row, takeWhere, toBits};
import package::raster::depth::depthAt;
import package::raster::fragments::{emitFragment, reserveFragments};
import package::raster::pieces::{NO_ENTRY, Piece, TILE_BLOCKS, TileEntry, tileIndex};
import package::raster::stream::{MASKED, STREAM};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{pixelIndex, unpackPixel, view};

var<storage> pieces: array<Piece>;
var<storage> tileHeads: array<u32>;
var<storage> tileEntries: array<TileEntry>;
var<storage> tiles: array<u32>;
@if(!OVERDRAW) var<storage, read_write> depths: array<vec4i>;
@if(!BLEND && !OVERDRAW) var<storage, read_write> ids: array<vec4u>;

fn loadRow(pixel: vec2i) -> Row {
  @if(!BLEND && !OVERDRAW) return Row(depths[pixelIndex(pixel) / 4u], ids[pixelIndex(pixel) / 4u]);
  @if(BLEND) let held = depths[pixelIndex(pixel) / 4u];
  @if(OVERDRAW) let held = vec4(0);
  // Nothing gets in front of the padding around the picture.
  @if(BLEND || OVERDRAW)
  return Row(select(vec4(0x7fffffff), held, (pixel.x + vec4(0, 1, 2, 3) < vec4(view.size.x)) & vec4(pixel.y < view.size.y)), vec4u());
}

@if(!BLEND && !OVERDRAW)
fn storeRow(pixel: vec2i, row: Row) {
  depths[pixelIndex(pixel) / 4u] = row.depths;
  ids[pixelIndex(pixel) / 4u] = row.ids;
}

@if(BLEND || OVERDRAW)
fn emitFragments(pixels: u32, piece: Piece, corner: vec2i) {
  var place = reserveFragments(countOneBits(pixels));
  for (var left = pixels; left != 0u; left &= left - 1u) {
    let pixel = corner + firstOf(left);
    emitFragment(place, pixel, depthAt(piece.depthPlane, piece.depthRange, pixel - unpackPixel(piece.origin)), piece.id);
    place++;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  if index / TILE_BLOCKS >= queueLength(QUEUE_TILES + STREAM) {
    return;
  }
  let tile = unpackPixel(tiles[index / TILE_BLOCKS]);
  let corner = tile + vec2i(vec2(index & 1u, (index >> 1u) & 1u)) * 4;
  var held0 = loadRow(corner);
  var held1 = loadRow(corner + vec2(0, 1));
  var held2 = loadRow(corner + vec2(0, 2));
  var held3 = loadRow(corner + vec2(0, 3));

  var link = tileHeads[tileIndex(tile, view.rowStride)];
  while link != NO_ENTRY {
    let entry = tileEntries[link - 1u];
    link = entry.next;
    let piece = pieces[entry.piece];
    let offset = corner - unpackPixel(piece.origin);
    let offered0 = offerRow(piece, offset);
    let offered1 = offerRow(piece, offset + vec2(0, 1));
    let offered2 = offerRow(piece, offset + vec2(0, 2));
    let offered3 = offerRow(piece, offset + vec2(0, 3));
    var won = toBits(beats(offered0, held0), 0u) | toBits(beats(offered1, held1), 1u)
      | toBits(beats(offered2, held2), 2u) | toBits(beats(offered3, held3), 3u);
    if MASKED {
      won = passingAlphaTest(won, piece, corner);
    }
    @if(BLEND || OVERDRAW) if won != 0u {
      emitFragments(won, piece, corner);
    }
    @if(!BLEND && !OVERDRAW) {
      held0 = takeWhere(fromBits(won, 0u), offered0, held0);
      held1 = takeWhere(fromBits(won, 1u), offered1, held1);
      held2 = takeWhere(fromBits(won, 2u), offered2, held2);
      held3 = takeWhere(fromBits(won, 3u), offered3, held3);
    }
  }

  @if(!BLEND && !OVERDRAW) {
    storeRow(corner, held0);
    storeRow(corner + vec2(0, 1), held1);
    storeRow(corner + vec2(0, 2), held2);
    storeRow(corner + vec2(0, 3), held3);
  }
}

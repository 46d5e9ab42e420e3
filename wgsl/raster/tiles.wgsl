// In: the tiles' lists of pieces. A thread owns a block of 4 x 4 pixels, holds it in registers while it goes through
// the list, and writes depths and ids once, with no atomics. Where two depths tied, it goes through the list again
// with the nearest known, to find the latest triangle whatever the list's order.
//
// Variants: IDS, BLEND, OVERDRAW

import package::queue::queues::{QUEUE_TILES, queueLength};
import package::raster::block::{
  COLUMNS, firstOf, fromBits, offerBlock, pieceDepthAt, Row, takeLater, takeNearer, ties,
};
import package::raster::depth::DEPTH_SLACK;
import package::raster::fragments::{emitFragment, reserveFragments};
import package::raster::pieces::{NO_ENTRY, Piece, TILE_BLOCKS, TileEntry, tileIndex};
import package::raster::stream::STREAM;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{pixelIndex, unpackPixel, view};

var<storage> pieces: array<Piece>;
var<storage> tileHeads: array<u32>;
var<storage> tileEntries: array<TileEntry>;
var<storage> tiles: array<u32>;
@if(!OVERDRAW) var<storage, read_write> depths: array<vec4i>;
@if(IDS) var<storage, read_write> ids: array<vec4u>;

fn loadRow(pixel: vec2i) -> Row {
  var row: Row;
  @if(!OVERDRAW) row.depths = depths[pixelIndex(pixel) / 4u];
  @if(IDS) row.ids = ids[pixelIndex(pixel) / 4u];
  // Nothing gets in front of the padding around the picture.
  @if(BLEND || OVERDRAW) {
    let inside = (pixel.x + COLUMNS < vec4(view.size.x)) & vec4(pixel.y < view.size.y);
    row.depths = select(vec4(0x7f800000), row.depths, inside);
  }
  return row;
}

// What an earlier stream left stays in the running where it is still as near as any.
@if(IDS)
fn forTies(pixel: vec2i, nearest: Row) -> Row {
  let before = loadRow(pixel);
  return Row(nearest.depths, select(vec4u(), before.ids, before.depths + DEPTH_SLACK >= nearest.depths));
}

@if(!BLEND && !OVERDRAW)
fn storeRow(pixel: vec2i, row: Row) {
  depths[pixelIndex(pixel) / 4u] = row.depths;
  @if(IDS) ids[pixelIndex(pixel) / 4u] = row.ids;
}

@if(BLEND || OVERDRAW)
fn emitFragments(pixels: u32, piece: Piece, corner: vec2i) {
  var place = reserveFragments(countOneBits(pixels));
  for (var left = pixels; left != 0u; left &= left - 1u) {
    let pixel = corner + firstOf(left);
    emitFragment(place, pixel, pieceDepthAt(piece, pixel), piece.id);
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

  let head = tileHeads[tileIndex(tile, view.rowStride)];
  var tied = false;
  for (var link = head; link != NO_ENTRY; link = tileEntries[link - 1u].next) {
    let piece = pieces[tileEntries[link - 1u].piece];
    let offer = offerBlock(piece, corner, held0, held1, held2, held3);
    @if(BLEND || OVERDRAW) if offer.pixels != 0u {
      emitFragments(offer.pixels, piece, corner);
    }
    @if(IDS) {
      tied |= ties(fromBits(offer.pixels, 0u), offer.row0, held0) | ties(fromBits(offer.pixels, 1u), offer.row1, held1)
        | ties(fromBits(offer.pixels, 2u), offer.row2, held2) | ties(fromBits(offer.pixels, 3u), offer.row3, held3);
    }
    @if(!BLEND && !OVERDRAW) {
      held0 = takeNearer(fromBits(offer.pixels, 0u), offer.row0, held0);
      held1 = takeNearer(fromBits(offer.pixels, 1u), offer.row1, held1);
      held2 = takeNearer(fromBits(offer.pixels, 2u), offer.row2, held2);
      held3 = takeNearer(fromBits(offer.pixels, 3u), offer.row3, held3);
    }
  }

  @if(IDS) if tied {
    held0 = forTies(corner, held0);
    held1 = forTies(corner + vec2(0, 1), held1);
    held2 = forTies(corner + vec2(0, 2), held2);
    held3 = forTies(corner + vec2(0, 3), held3);
    for (var link = head; link != NO_ENTRY; link = tileEntries[link - 1u].next) {
      let offer = offerBlock(pieces[tileEntries[link - 1u].piece], corner, held0, held1, held2, held3);
      held0 = takeLater(fromBits(offer.pixels, 0u), offer.row0, held0);
      held1 = takeLater(fromBits(offer.pixels, 1u), offer.row1, held1);
      held2 = takeLater(fromBits(offer.pixels, 2u), offer.row2, held2);
      held3 = takeLater(fromBits(offer.pixels, 3u), offer.row3, held3);
    }
  }

  @if(!BLEND && !OVERDRAW) {
    storeRow(corner, held0);
    storeRow(corner + vec2(0, 1), held1);
    storeRow(corner + vec2(0, 2), held2);
    storeRow(corner + vec2(0, 3), held3);
  }
}

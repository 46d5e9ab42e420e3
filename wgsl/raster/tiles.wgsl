// In: the tiles' sorted lists of pieces. A thread owns a block of 4 x 4 pixels, holds it in registers while it goes
// through the list, and writes depths and ids once, with no atomics.
//
// Variants: IDS, BLEND, OVERDRAW
// Loops over: pieces, fragments

import package::queue::queues::{QUEUE_TILES, queueLength};
import package::raster::block::{Block, firstOf, nearerOf, offerBlock, pieceDepthAt, reachedPixels};
import package::raster::block_ids::{anyTies, idsStillNear, takeIds};
import package::raster::depth::DEPTH_SLACK;
import package::raster::edges::COLUMNS;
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
@if(IDS) var<storage, read_write> ids: array<vec4i>;

fn depthRow(at: u32, pixel: vec2i) -> vec4i {
  @if(OVERDRAW) var row = vec4i();
  @if(!OVERDRAW) var row = depths[at];
  // Nothing gets in front of the padding around the picture.
  @if(BLEND || OVERDRAW) {
    row = select(vec4(0x7f800000), row, (pixel.x + COLUMNS < vec4(view.size.x)) & vec4(pixel.y < view.size.y));
  }
  return row;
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

// Whether anything is left of a list that could reach or tie with a pixel. A second slack allows for rounding.
fn mayShow(link: u32, held: Block) -> bool {
  let rows = min(min(held.row0, held.row1), min(held.row2, held.row3));
  let farthest = min(min(rows.x, rows.y), min(rows.z, rows.w));
  return (link != NO_ENTRY) & (tileEntries[link - 1u].depth >= farthest - 2 * DEPTH_SLACK);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  let entry = index >> countTrailingZeros(TILE_BLOCKS);
  if entry >= queueLength(QUEUE_TILES + STREAM) {
    return;
  }
  let tile = unpackPixel(tiles[entry]);
  let corner = tile + vec2i(vec2((index & 1u) * 4u, (index & 2u) * 2u));
  let rows = (pixelIndex(corner) >> 2u) + vec4u(COLUMNS * (view.rowStride >> 2u));
  let head = tileHeads[tileIndex(tile, view.rowStride)];
  let before = Block(
    depthRow(rows.x, corner),
    depthRow(rows.y, corner + vec2(0, 1)),
    depthRow(rows.z, corner + vec2(0, 2)),
    depthRow(rows.w, corner + vec2(0, 3)),
  );
  var held = before;

  @if(!IDS) for (var link = head; mayShow(link, held); link = tileEntries[link - 1u].next) {
    let piece = pieces[tileEntries[link - 1u].piece];
    let offer = offerBlock(piece, corner, held);
    @if(BLEND || OVERDRAW) emitFragments(reachedPixels(offer, held), piece, corner);
    @if(!BLEND && !OVERDRAW) held = nearerOf(offer, held);
  }

  @if(IDS) {
    let earlier = Block(ids[rows.x], ids[rows.y], ids[rows.z], ids[rows.w]);
    var shown = earlier;
    var tied = false;
    for (var sweep = 0; sweep <= i32(tied); sweep++) {
      shown = idsStillNear(earlier, before, held);
      for (var link = head; mayShow(link, held); link = tileEntries[link - 1u].next) {
        let piece = pieces[tileEntries[link - 1u].piece];
        let offer = offerBlock(piece, corner, held);
        tied |= anyTies(offer, held);
        shown = takeIds(piece.id, offer, held, shown, sweep > 0);
        held = nearerOf(offer, held);
      }
    }
    ids[rows.x] = shown.row0;
    ids[rows.y] = shown.row1;
    ids[rows.z] = shown.row2;
    ids[rows.w] = shown.row3;
  }
  @if(!BLEND && !OVERDRAW) {
    depths[rows.x] = held.row0;
    depths[rows.y] = held.row1;
    depths[rows.z] = held.row2;
    depths[rows.w] = held.row3;
  }
}

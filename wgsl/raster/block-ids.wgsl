// Which triangle shows in each pixel of a block. A first sweep over the pieces takes the nearest. If two depths tied, a
// second takes the latest of those that tie with the nearest, whatever the order of the list.

import package::raster::block::{Block, reaches};
import package::raster::depth::DEPTH_SLACK;

// The least of these is at most twice the slack if two depths tie.
fn gapsBetween(offered: vec4i, held: vec4i) -> vec4u {
  return vec4u(offered - held + DEPTH_SLACK);
}

fn anyTies(offer: Block, held: Block) -> bool {
  let gaps = min(
    min(gapsBetween(offer.row0, held.row0), gapsBetween(offer.row1, held.row1)),
    min(gapsBetween(offer.row2, held.row2), gapsBetween(offer.row3, held.row3)),
  );
  return min(min(gaps.x, gaps.y), min(gaps.z, gaps.w)) <= 2 * DEPTH_SLACK;
}

// In the first sweep, `kept` is 0, and an id that reaches a pixel replaces what is there. That is right unless they tie.
fn takeRow(id: i32, offered: vec4i, held: vec4i, ids: vec4i, kept: i32) -> vec4i {
  return select(ids, max(vec4(id), ids & vec4(kept)), reaches(offered, held));
}

fn takeIds(id: u32, offer: Block, held: Block, ids: Block, isSecondSweep: bool) -> Block {
  let kept = select(0, -1, isSecondSweep);
  return Block(
    takeRow(i32(id), offer.row0, held.row0, ids.row0, kept),
    takeRow(i32(id), offer.row1, held.row1, ids.row1, kept),
    takeRow(i32(id), offer.row2, held.row2, ids.row2, kept),
    takeRow(i32(id), offer.row3, held.row3, ids.row3, kept),
  );
}

// What an earlier stream left stays in the running where it is still as near as any.
fn idsStillNear(ids: Block, before: Block, nearest: Block) -> Block {
  return Block(
    select(vec4i(), ids.row0, reaches(before.row0, nearest.row0)),
    select(vec4i(), ids.row1, reaches(before.row1, nearest.row1)),
    select(vec4i(), ids.row2, reaches(before.row2, nearest.row2)),
    select(vec4i(), ids.row3, reaches(before.row3, nearest.row3)),
  );
}

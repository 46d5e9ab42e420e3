// What becomes of a pixel that a small triangle covers. It raises the depth buffer, which is all a shadow map needs.
// With IDS it also becomes a candidate, for resolve-ids.wgsl to settle once all depths are known.

import package::raster::candidates::{addCandidate, Candidate, CLEAR_WIN};
import package::raster::clipping_planes::isUnclipped;
import package::raster::depth::DEPTH_SLACK;
import package::raster::fragments::{emitFragment, reserveFragments};
import package::shared::view::pixelIndex;

@if(!OVERDRAW) var<storage, read_write> depths: array<atomic<i32>>;

fn isHidden(pixel: vec2i, depth: i32) -> bool {
  @if(!OVERDRAW) return depth + DEPTH_SLACK < atomicLoad(&depths[pixelIndex(pixel)]);
  @if(OVERDRAW) return false;
}

// `passes` is the result of the alpha test.
fn drawPixel(pixel: vec2i, depth: i32, passes: bool, id: u32) {
  let at = pixelIndex(pixel);
  @if(!OVERDRAW) let held = atomicLoad(&depths[at]);
  @if(OVERDRAW) let held = 0;
  let hit = passes & (depth >= 0) & (depth + DEPTH_SLACK >= held) & isUnclipped(pixel, depth);
  @if(BLEND || OVERDRAW) if hit {
    emitFragment(reserveFragments(1u), pixel, depth, id);
  }
  @if(!BLEND && !OVERDRAW) if hit {
    raiseDepth(at, depth);
    @if(IDS) addCandidate(Candidate(at | select(0u, CLEAR_WIN, depth > held + DEPTH_SLACK), depth, id));
  }
}

// `atomicMax`, for which SwiftShader takes one global lock. A nearer depth that was displaced is put back.
@if(!BLEND && !OVERDRAW)
fn raiseDepth(at: u32, depth: i32) {
  var offered = depth;
  while offered >= 0 {
    let displaced = atomicExchange(&depths[at], offered);
    offered = select(-1, displaced, displaced > offered);
  }
}

// Walks both triangles of a small quad: first which pixels they cover, which is cheap, and then only those.

import package::raster::alpha_test::{AlphaTest, alphaTestWithin, maskPlanes, pixelPasses, selectTest};
import package::raster::block::firstOf;
import package::raster::depth::depthAt;
import package::raster::draw_pixel::{drawPixel, isHidden};
import package::raster::planes::planeBasis;
import package::raster::projection::toClip;
import package::raster::small_triangle::{setUpPair, SmallPair};
import package::raster::stream::MASKED;
import package::raster::strips::{coverStripOfPair, nextStrip};
import package::shared::geometry::halfMaskCorners;
import package::shared::quad_source::{otherHalf, quadHalf, QuadHalf, quadPosition};
import package::shared::visible::{triangleId, ViewInstance, VisibleCluster};

fn clipCorner(instance: ViewInstance, half: QuadHalf, corner: u32) -> vec4f {
  return toClip(instance.clipFromObject, quadPosition(half, corner));
}

// One pixel of a strip. `sets` has each triangle's pixels, and this is the first of those.
struct QuadPixel {
  // In the word of its triangle.
  bit: vec2u,
  second: bool,
  offset: vec2i,
  depth: i32,
}

fn firstOfPair(pair: SmallPair, corner: vec2i, sets: vec2u) -> QuadPixel {
  let second = sets.x == 0u;
  let pixels = select(sets.x, sets.y, second);
  let offset = corner + firstOf(pixels);
  let plane = select(pair.first.depthPlane, pair.second.depthPlane, second);
  let depth = depthAt(plane, select(pair.first.depthRange, pair.second.depthRange, second), vec2f(offset));
  let bit = pixels & (0u - pixels);
  return QuadPixel(select(vec2(bit, 0u), vec2(0u, bit), second), second, offset, depth);
}

// Foliage lies in many layers, so it pays to find what is hidden before any alpha test.
fn unhidden(pair: SmallPair, corner: vec2i, sets: vec2u) -> vec2u {
  var kept = vec2(0u);
  var left = sets;
  while (left.x | left.y) != 0u {
    let pixel = firstOfPair(pair, corner, left);
    kept |= select(pixel.bit, vec2(0u), isHidden(pair.first.origin + pixel.offset, pixel.depth));
    left ^= pixel.bit;
  }
  return kept;
}

// Returns a bit for each triangle that is large.
fn drawQuad(instance: ViewInstance, cluster: VisibleCluster, slot: u32, number: u32) -> u32 {
  let half = quadHalf(instance, cluster, number);
  let a = clipCorner(instance, half, half.corners.x);
  let b = clipCorner(instance, half, half.corners.y);
  let c = clipCorner(instance, half, half.corners.z);
  let d = clipCorner(instance, half, otherHalf(half).corners.y);
  let pair = setUpPair(mat4x4(a, b, c, d), instance);
  let size = max(pair.first.size, pair.second.size);
  let origin = pair.first.origin;
  var firstTest: AlphaTest;
  var secondTest: AlphaTest;
  if MASKED {
    let firstMask = maskPlanes(planeBasis(a, b, c), halfMaskCorners(half));
    let secondMask = maskPlanes(planeBasis(c, d, a), halfMaskCorners(otherHalf(half)));
    firstTest = alphaTestWithin(firstMask, origin, size);
    secondTest = alphaTestWithin(secondMask, origin, size);
  }
  for (var corner = vec2(0); corner.y < size.y; corner = nextStrip(corner, size.x)) {
    var left = coverStripOfPair(pair, size, corner);
    if MASKED {
      left = unhidden(pair, corner, left);
    }
    while (left.x | left.y) != 0u {
      let pixel = firstOfPair(pair, corner, left);
      let passes = !MASKED || pixelPasses(selectTest(firstTest, secondTest, pixel.second), pixel.offset);
      drawPixel(origin + pixel.offset, pixel.depth, passes, triangleId(slot, number + u32(pixel.second)));
      left ^= pixel.bit;
    }
  }
  return u32(pair.first.large) | (u32(pair.second.large) << 1u);
}

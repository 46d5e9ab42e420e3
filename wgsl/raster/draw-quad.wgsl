// Walks both triangles of a small quad: first which pixels they cover, which is cheap, and then only those.

import package::raster::alpha_test::{maskPlanes, MaskPlanes, selectMask};
import package::raster::block::firstOf;
import package::raster::depth::depthAt;
import package::raster::draw_pixel::drawPixel;
import package::raster::planes::planeBasis;
import package::raster::projection::toClip;
import package::raster::small_triangle::setUpPair;
import package::raster::stream::{MASKED, SOURCE};
import package::raster::strips::{coverStripOfPair, nextStrip};
import package::shared::geometry::maskCorners;
import package::shared::quad_source::{quadHalf, QuadHalf, quadPosition};
import package::shared::visible::{triangleId, ViewInstance, VisibleCluster};

fn clipCorner(instance: ViewInstance, half: QuadHalf, corner: u32) -> vec4f {
  return toClip(instance.clipFromObject, quadPosition(half, corner & 3u));
}

// Returns a bit for each triangle that is large.
fn drawQuad(instance: ViewInstance, cluster: VisibleCluster, slot: u32, number: u32) -> u32 {
  let half = quadHalf(instance, cluster, number);
  let a = clipCorner(instance, half, half.corners.x);
  let b = clipCorner(instance, half, half.corners.y);
  let c = clipCorner(instance, half, half.corners.z);
  let d = clipCorner(instance, half, half.corners.z + 1u);
  let pair = setUpPair(mat4x4(a, b, c, d), instance);
  let size = max(pair.first.size, pair.second.size);
  var firstMask: MaskPlanes;
  var secondMask: MaskPlanes;
  if MASKED && size.y > 0 {
    firstMask = maskPlanes(planeBasis(a, b, c), maskCorners(SOURCE, instance, cluster, number));
    secondMask = maskPlanes(planeBasis(c, d, a), maskCorners(SOURCE, instance, cluster, number + 1u));
  }
  var corner = vec2(0);
  while corner.y < size.y {
    var left = coverStripOfPair(pair, size, corner);
    while (left.x | left.y) != 0u {
      let second = left.x == 0u;
      let pixels = select(left.x, left.y, second);
      let offset = corner + firstOf(pixels);
      let plane = select(pair.first.depthPlane, pair.second.depthPlane, second);
      let depth = depthAt(plane, select(pair.first.depthRange, pair.second.depthRange, second), vec2f(offset));
      drawPixel(
        pair.first.origin + offset,
        depth,
        selectMask(firstMask, secondMask, second),
        triangleId(slot, number + u32(second)),
      );
      left = select(vec2(pixels & (pixels - 1u), left.y), vec2(0u, pixels & (pixels - 1u)), second);
    }
    corner = nextStrip(corner, size.x);
  }
  return u32(pair.first.large) | (u32(pair.second.large) << 1u);
}

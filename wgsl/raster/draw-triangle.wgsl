// Walks one small triangle: first which pixels it covers, which is cheap, and then only those.

import package::raster::alpha_test::{AlphaTest, alphaTestWithin, maskPlanes, pixelPasses};
import package::raster::block::firstOf;
import package::raster::depth::depthAt;
import package::raster::draw_pixel::drawPixel;
import package::raster::planes::planeBasis;
import package::raster::projection::toClip;
import package::raster::small_triangle::{setUpSmall, SmallTriangle};
import package::raster::stream::{MASKED, SOURCE};
import package::raster::strips::{coverStrip, nextStrip};
import package::shared::geometry::{maskCorners, triangleCorners};
import package::shared::samples::sampleOffset;
import package::shared::visible::{triangleId, ViewInstance, VisibleCluster};

fn clipCorners(instance: ViewInstance, cluster: VisibleCluster, number: u32) -> mat3x4f {
  let corners = triangleCorners(SOURCE, instance, cluster, number);
  let matrix = instance.clipFromObject;
  return mat3x4(toClip(matrix, corners[0]), toClip(matrix, corners[1]), toClip(matrix, corners[2]));
}

// What of the result goes unused is not computed.
fn surveyTriangle(instance: ViewInstance, cluster: VisibleCluster, number: u32) -> SmallTriangle {
  let corners = clipCorners(instance, cluster, number);
  return setUpSmall(corners[0], corners[1], corners[2], instance);
}

fn drawTriangle(instance: ViewInstance, cluster: VisibleCluster, slot: u32, number: u32) {
  let corners = clipCorners(instance, cluster, number);
  let triangle = setUpSmall(corners[0], corners[1], corners[2], instance);
  var test: AlphaTest;
  if MASKED {
    let basis = planeBasis(corners[0], corners[1], corners[2]);
    test = alphaTestWithin(maskPlanes(basis, maskCorners(SOURCE, instance, cluster, number)), triangle.origin, triangle.size);
  }
  for (var corner = vec2(0); corner.y < triangle.size.y; corner = nextStrip(corner, triangle.size.x)) {
    for (var left = coverStrip(triangle, corner); left != 0u; left &= left - 1u) {
      let pixel = triangle.origin + corner + firstOf(left);
      let depth = depthAt(triangle.depthPlane, triangle.depthRange, sampleOffset(pixel, triangle.origin));
      drawPixel(pixel, depth, !MASKED || pixelPasses(test, pixel - triangle.origin), triangleId(slot, number));
    }
  }
}

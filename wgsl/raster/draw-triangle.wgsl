// Walks one small triangle pixel by pixel, since the boxes of a dense mesh mostly hold one or two.

import package::raster::alpha_test::{maskPlanes, MaskPlanes};
import package::raster::depth::depthAt;
import package::raster::draw_pixel::drawPixel;
import package::raster::planes::planeBasis;
import package::raster::projection::toClip;
import package::raster::small_triangle::setUpSmall;
import package::raster::stream::{MASKED, SOURCE};
import package::shared::geometry::{maskCorners, triangleCorners};
import package::shared::samples::{HAS_CELLS, sampleOffset, sampleShift};
import package::shared::visible::{triangleId, ViewInstance, VisibleCluster};

// Returns 1 if the triangle is large.
fn drawTriangle(instance: ViewInstance, cluster: VisibleCluster, slot: u32, number: u32) -> u32 {
  let corners = triangleCorners(SOURCE, instance, cluster, number);
  let a = toClip(instance.clipFromObject, corners[0]);
  let b = toClip(instance.clipFromObject, corners[1]);
  let c = toClip(instance.clipFromObject, corners[2]);
  let triangle = setUpSmall(a, b, c, instance);
  var mask: MaskPlanes;
  if MASKED && triangle.size.y > 0 {
    mask = maskPlanes(planeBasis(a, b, c), maskCorners(SOURCE, instance, cluster, number));
  }
  var offset = vec2(0);
  while offset.y < triangle.size.y {
    let pixel = triangle.origin + offset;
    var edges = triangle.edges + triangle.edgesDx * offset.x + triangle.edgesDy * offset.y;
    if HAS_CELLS {
      edges += (triangle.edgesDx * sampleShift(pixel).x + triangle.edgesDy * sampleShift(pixel).y) >> vec3(2u);
    }
    if (edges.x | edges.y | edges.z) >= 0 {
      let depth = depthAt(triangle.depthPlane, triangle.depthRange, sampleOffset(pixel, triangle.origin));
      drawPixel(pixel, depth, mask, triangleId(slot, number));
    }
    offset = select(offset + vec2(1, 0), vec2(0, offset.y + 1), offset.x + 1 == triangle.size.x);
  }
  return u32(triangle.large);
}

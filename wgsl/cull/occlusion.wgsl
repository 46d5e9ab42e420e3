// Whether a cluster's box lies wholly behind the depth pyramid. Every rounding errs toward "no".

import package::cull::box::boxExtent;
import package::cull::pyramid::{cellIndex, cellShift};
import package::raster::depth::DEPTH_SLACK;
import package::records::cluster::Cluster;
import package::shared::view::{SUBPIXELS, view};
import package::shared::visible::ViewInstance;

// A box is tested in the finest level in which it covers about this many cells or fewer.
const MOST_CELLS = 96;
// In pixels: samples lie up to a quarter off their pixel's centre, and corners are snapped.
const SAMPLE_REACH = 0.3;

var<storage> pyramid: array<i32>;

// One clip coordinate of a box's eight corners, from that of its centre and of its three half edges.
fn cornersOf(center: f32, edges: vec3f) -> mat2x4f {
  let face = center + edges.x * vec4(-1.0, 1.0, -1.0, 1.0) + edges.y * vec4(-1.0, -1.0, 1.0, 1.0);
  return mat2x4(face - edges.z, face + edges.z);
}

// The least and the greatest after the perspective divide.
fn spanOf(corners: mat2x4f, inverseW: mat2x4f) -> vec2f {
  let low = min(corners[0] * inverseW[0], corners[1] * inverseW[1]);
  let high = max(corners[0] * inverseW[0], corners[1] * inverseW[1]);
  return vec2(min(min(low.x, low.y), min(low.z, low.w)), max(max(high.x, high.y), max(high.z, high.w)));
}

// The first and last pixel within `limits` whose samples may lie in a span.
fn pixelsOf(span: vec2f, size: i32, limits: vec2i) -> vec2i {
  let centers = span / f32(SUBPIXELS) + 0.5 * f32(size - 1) + vec2(-SAMPLE_REACH, SAMPLE_REACH);
  return clamp(vec2i(vec2(ceil(centers.x), floor(centers.y))), limits.xx - vec2(0, 1), limits.yy + vec2(1, 0));
}

fn isOccluded(instance: ViewInstance, cluster: Cluster) -> bool {
  let center = cluster.sphere.xyz + vec3f(instance.origin);
  // The rasterizer's own rounding grows with the coordinates that it is given.
  let extent = boxExtent(cluster) + 1e-6 * (length(center) + cluster.sphere.w);
  let rows = transpose(instance.clipFromObject);
  let middle = instance.clipFromObject * vec4(center, 1.0);
  let z = cornersOf(middle.z, rows[2].xyz * extent);
  let w = cornersOf(middle.w, rows[3].xyz * extent);
  let inverseW = mat2x4(1.0 / w[0], 1.0 / w[1]);
  let across = spanOf(cornersOf(middle.x, rows[0].xyz * extent), inverseW);
  let down = spanOf(cornersOf(middle.y, rows[1].xyz * extent), inverseW);
  let columns = pixelsOf(across, view.size.x, vec2(0, view.size.x - 1));
  let lines = pixelsOf(down, view.size.y, view.band);
  let nearest = bitcast<i32>(max(spanOf(z, inverseW).y, 0.0) + select(0.0, 1e-6, view.orthographic != 0u));

  let size = vec2(columns.y - columns.x, lines.y - lines.x);
  let fine = size / 4 + 2;
  let middling = size / 16 + 2;
  let level = u32(fine.x * fine.y > MOST_CELLS) + u32(middling.x * middling.y > MOST_CELLS);
  let low = vec2(columns.x, lines.x) >> vec2(cellShift(level));
  let high = vec2(columns.y, lines.y) >> vec2(cellShift(level));

  // What reaches the near plane has no bounds in the picture.
  var occluded = all((z[0] < w[0]) & (z[1] < w[1]));
  var cell = vec2(low.x, select(high.y + 1, low.y, all(size >= vec2(0))));
  let start = cellIndex(level, vec2(0));
  while occluded & (cell.y <= high.y) {
    occluded = nearest + 16 * DEPTH_SLACK < pyramid[start + cell.y * (view.rowStride >> 2u) + cell.x];
    cell = select(cell + vec2(1, 0), vec2(low.x, cell.y + 1), cell.x == high.x);
  }
  return occluded;
}

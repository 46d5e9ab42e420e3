// In: a pixel. Out: the triangle that shows there, and where the pixel's ray meets it.

import package::shared::geometry::triangleCorners;
import package::shared::hit::{facetOf, intersect};
import package::shared::view::{fromCenter, pixelIndex};
import package::shared::visible::{NO_TRIANGLE, slotOf, triangleOf, ViewInstance, VisibleCluster};

struct Picked {
  // In relative space.
  position: vec3f,
  found: u32,
  instance: u32,
  cluster: u32,
  triangle: u32,
}

var<uniform> pixel: vec2i;
var<storage> ids: array<u32>;
var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
var<storage, read_write> picked: Picked;

@compute @workgroup_size(1)
fn main() {
  let id = ids[pixelIndex(pixel)];
  let cluster = clusters[slotOf(id)];
  let instance = instances[cluster.instance];
  let corners = triangleCorners(instance.source, instance, cluster, triangleOf(id));
  let hit = intersect(facetOf(corners, instance.relativeFromObject), fromCenter(pixel), vec2(1.0));
  picked = Picked(hit.position, u32(id != NO_TRIANGLE), cluster.instance, cluster.index, triangleOf(id));
}

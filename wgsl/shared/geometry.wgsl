// What the rasterizers know of geometry. A geometry source joins here, and culling, rasterizing and picking stay as
// they are.

import load::{loadMask, loadMaterial};
import package::shared::mesh_source::{meshColors, meshCorners, meshUvs, meshVertices, VERTEX_UV};
import package::shared::visible::{ViewInstance, VisibleCluster};

// A corner a column, in object space.
fn triangleCorners(cluster: VisibleCluster, triangle: u32) -> mat3x3f {
  return meshCorners(cluster, meshVertices(cluster, triangle));
}

// The inputs of a triangle's alpha test.
struct MaskCorners {
  u: vec3f,
  v: vec3f,
  alpha: vec3f,
  // The address of the Mask.
  mask: u32,
}

fn maskCorners(instance: ViewInstance, cluster: VisibleCluster, triangle: u32) -> MaskCorners {
  let address = loadMaterial(instance.material).mask;
  let mask = loadMask(address);
  let vertices = meshVertices(cluster, triangle);
  let uvs = meshUvs(cluster, vertices, instance.vertexFormat, VERTEX_UV << mask.uvSet);
  let alpha = transpose(meshColors(cluster, vertices, instance.vertexFormat))[3] * mask.opacity;
  return MaskCorners(mask.uRow.xy * uvs + mask.uRow.z, mask.vRow.xy * uvs + mask.vRow.z, alpha, address);
}

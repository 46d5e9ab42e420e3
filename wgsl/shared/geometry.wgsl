// What the rasterizers know of geometry. The sources join here, so culling, rasterizing and picking are written
// once. Each source's code lies right behind a pipeline constant, so that a compiler drops it before inlining anything.

import load::{loadMask, loadMaterial, loadQuadTemplate};
import package::shared::mesh_source::{meshColors, meshCorners, meshUvs, meshVertices, VERTEX_UV};
import package::shared::packing::unpackColor;
import package::shared::quad_source::{quadCorner, quadHalf, QuadHalf, quadPositions};
import package::shared::streams::{SOURCE_QUADS, SOURCE_STROKES};
import package::shared::stroke_source::strokeCorners;
import package::shared::visible::{ViewInstance, VisibleCluster};

// The sources that a pipeline meets.
override HAS_MESHES: bool;
override HAS_QUADS: bool;
override HAS_STROKES: bool;

// A corner a column, in object space.
fn triangleCorners(source: u32, instance: ViewInstance, cluster: VisibleCluster, triangle: u32) -> mat3x3f {
  if HAS_QUADS {
    if source == SOURCE_QUADS {
      return quadPositions(quadHalf(instance, cluster, triangle));
    }
  }
  if HAS_STROKES {
    if source == SOURCE_STROKES {
      return strokeCorners(instance, cluster, triangle);
    }
  }
  if HAS_MESHES {
    return meshCorners(cluster, meshVertices(cluster, triangle), instance.vertexFormat);
  }
  return mat3x3f();
}

// The inputs of a triangle's alpha test.
struct MaskCorners {
  u: vec3f,
  v: vec3f,
  alpha: vec3f,
  // The address of a mesh's Mask, or of a quad's Sprite.
  mask: u32,
}

fn halfMaskCorners(half: QuadHalf) -> MaskCorners {
  let a = quadCorner(half, half.corners.x);
  let b = quadCorner(half, half.corners.y);
  let c = quadCorner(half, half.corners.z);
  let alpha = vec3(unpackColor(a.color).a, unpackColor(b.color).a, unpackColor(c.color).a);
  let sprite = loadQuadTemplate(half.shape).sprite;
  return MaskCorners(vec3(a.uv.x, b.uv.x, c.uv.x), vec3(a.uv.y, b.uv.y, c.uv.y), alpha, sprite);
}

fn maskCorners(source: u32, instance: ViewInstance, cluster: VisibleCluster, triangle: u32) -> MaskCorners {
  if !HAS_MESHES && !HAS_STROKES {
    return halfMaskCorners(quadHalf(instance, cluster, triangle));
  }
  if HAS_QUADS {
    if source == SOURCE_QUADS {
      return halfMaskCorners(quadHalf(instance, cluster, triangle));
    }
  }
  let address = loadMaterial(instance.material).mask;
  let mask = loadMask(address);
  let vertices = meshVertices(cluster, triangle);
  let uvs = meshUvs(cluster, vertices, instance.vertexFormat, VERTEX_UV << mask.uvSet);
  let alpha = transpose(meshColors(cluster, vertices, instance.vertexFormat))[3] * mask.opacity;
  return MaskCorners(mask.uRow.xy * uvs + mask.uRow.z, mask.vRow.xy * uvs + mask.vRow.z, alpha, address);
}

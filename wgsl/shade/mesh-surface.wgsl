// glTF's metallic-roughness material, at a point of a mesh's triangle.

import load::loadMaterial;
import package::records::material::Material;
import package::shade::maps::{
  baseColorSampler, baseColorTexture, emissiveSampler, emissiveTexture, MAP_BASE_COLOR, MAP_EMISSIVE,
  MAP_METALLIC_ROUGHNESS, MAP_NORMAL, MAP_OCCLUSION, Maps, maps, metallicRoughnessSampler, metallicRoughnessTexture,
  normalSampler, normalTexture, occlusionSampler, occlusionTexture, sampleMap, SHARED_OCCLUSION, uvAt,
};
import package::shade::surface::Surface;
import package::shared::hit::{Facet, Hit, unitOr};
import package::shared::mesh_source::{
  meshBitangentSign, meshColors, meshDirections, meshUvs, meshVertices, VERTEX_COLOR, VERTEX_NORMAL, VERTEX_TANGENT,
  VERTEX_UV, VERTEX_UV1,
};
import package::shared::visible::{axesOf, ViewInstance, VisibleCluster, worldFromNormal};

override VERTEX_FORMAT: u32;
override UNLIT: bool;

// For a mesh with no tangents: the directions in which u grows and v shrinks across this triangle.
fn tangentsFromUvs(hit: Hit, uvs: mat3x2f, normal: vec3f) -> mat2x3f {
  let toB = uvs[1] - uvs[0];
  let toC = uvs[2] - uvs[0];
  let along = hit.edges * mat2x2(toC.y, -toB.y, toC.x, -toB.x) * sign(toB.x * toC.y - toC.x * toB.y);
  return mat2x3(
    unitOr(along[0] - normal * dot(normal, along[0]), vec3f()),
    unitOr(along[1] - normal * dot(normal, along[1]), vec3f()),
  );
}

// What all the pixels of a triangle share. What its vertices lack is never read, and so never loaded.
struct MeshFace {
  material: Material,
  transforms: Maps,
  uvs0: mat3x2f,
  uvs1: mat3x2f,
  colors: mat3x4f,
  // In world axes, up to a scale.
  normals: mat3x3f,
  tangents: mat3x3f,
  bitangentSign: f32,
  // The frame is built for the front, and turned over by this if the eye sees the back.
  side: f32,
}

fn meshFace(instance: ViewInstance, cluster: VisibleCluster, triangle: u32, facet: Facet) -> MeshFace {
  let vertices = meshVertices(cluster, triangle);
  return MeshFace(
    loadMaterial(instance.material),
    maps,
    meshUvs(cluster, vertices, VERTEX_FORMAT, VERTEX_UV),
    meshUvs(cluster, vertices, VERTEX_FORMAT, VERTEX_UV1),
    meshColors(cluster, vertices, VERTEX_FORMAT),
    worldFromNormal(instance) * meshDirections(cluster, vertices, VERTEX_FORMAT, VERTEX_NORMAL),
    axesOf(instance) * meshDirections(cluster, vertices, VERTEX_FORMAT, VERTEX_TANGENT),
    meshBitangentSign(cluster, vertices, VERTEX_FORMAT) * f32(instance.handedness),
    select(facet.winding * f32(instance.handedness), 1.0, instance.doubleSided == 0u),
  );
}

// `normal`, as the normal map tilts it.
fn mappedNormal(face: MeshFace, hit: Hit, normal: vec3f, uv0: mat3x2f, uv1: mat3x2f) -> vec3f {
  let transform = face.transforms.normal;
  var tangents: mat2x3f;
  if (VERTEX_FORMAT & VERTEX_TANGENT) != 0u {
    let tangent = unitOr(face.tangents * hit.weights, vec3f());
    tangents = mat2x3(tangent, cross(normal, tangent) * face.bitangentSign);
  } else {
    var corners = face.uvs0;
    if MAP_NORMAL == 1 {
      corners = face.uvs1;
    }
    tangents = tangentsFromUvs(hit, mat2x2(transform[0], transform[1]) * corners, normal);
  }
  let tilt = sampleMap(normalTexture, normalSampler, MAP_NORMAL, transform, uv0, uv1).xyz * 2.0 - 1.0;
  return unitOr(tangents * (tilt.xy * face.material.normalScale) + normal * tilt.z, normal);
}

fn meshSurface(face: MeshFace, hit: Hit) -> Surface {
  let material = face.material;
  let transforms = face.transforms;
  let uv0 = uvAt(face.uvs0, hit);
  let uv1 = uvAt(face.uvs1, hit);

  var baseColor = material.baseColor
    * sampleMap(baseColorTexture, baseColorSampler, MAP_BASE_COLOR, transforms.baseColor, uv0, uv1);
  if (VERTEX_FORMAT & VERTEX_COLOR) != 0u {
    baseColor *= face.colors * hit.weights;
  }
  let emissive = sampleMap(emissiveTexture, emissiveSampler, MAP_EMISSIVE, transforms.emissive, uv0, uv1);
  let finish = sampleMap(
    metallicRoughnessTexture, metallicRoughnessSampler, MAP_METALLIC_ROUGHNESS, transforms.metallicRoughness, uv0, uv1,
  );
  var occlusion = finish.r;
  if !SHARED_OCCLUSION {
    occlusion = sampleMap(occlusionTexture, occlusionSampler, MAP_OCCLUSION, transforms.occlusion, uv0, uv1).r;
  }

  var smoothNormal = hit.normal * face.side;
  if (VERTEX_FORMAT & VERTEX_NORMAL) != 0u {
    smoothNormal = unitOr(face.normals * hit.weights, smoothNormal);
  }
  var normal = smoothNormal;
  if MAP_NORMAL >= 0 {
    normal = mappedNormal(face, hit, smoothNormal, uv0, uv1);
  }

  return Surface(
    baseColor,
    normal * face.side,
    smoothNormal * face.side,
    material.metallic * finish.b,
    material.emissive * emissive.rgb,
    material.roughness * finish.g,
    1.0 + material.occlusionStrength * (occlusion - 1.0),
    UNLIT,
  );
}

// glTF's metallic-roughness material, at a point of a mesh's triangle.

import load::loadMaterial;
import package::shade::maps::{
  baseColorSampler, baseColorTexture, emissiveSampler, emissiveTexture, MAP_BASE_COLOR, MAP_EMISSIVE,
  MAP_METALLIC_ROUGHNESS, MAP_NORMAL, MAP_OCCLUSION, maps, metallicRoughnessSampler, metallicRoughnessTexture,
  normalSampler, normalTexture, occlusionSampler, occlusionTexture, sampleMap, SHARED_OCCLUSION, uvAt,
};
import package::shade::surface::Surface;
import package::shared::hit::{faceNormal, Hit, unitOr};
import package::shared::mesh_source::{
  meshBitangentSign, meshColors, meshDirections, meshUvs, meshVertices, VERTEX_COLOR, VERTEX_NORMAL, VERTEX_TANGENT,
  VERTEX_UV, VERTEX_UV1,
};
import package::shared::visible::{ViewInstance, VisibleCluster};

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

fn meshSurface(instance: ViewInstance, cluster: VisibleCluster, triangle: u32, hit: Hit) -> Surface {
  let material = loadMaterial(instance.material);
  let vertices = meshVertices(cluster, triangle);
  let corners0 = meshUvs(cluster, vertices, VERTEX_FORMAT, VERTEX_UV);
  let corners1 = meshUvs(cluster, vertices, VERTEX_FORMAT, VERTEX_UV1);
  let uv0 = uvAt(corners0, hit);
  let uv1 = uvAt(corners1, hit);

  var baseColor = material.baseColor
    * sampleMap(baseColorTexture, baseColorSampler, MAP_BASE_COLOR, maps.baseColor, uv0, uv1);
  if (VERTEX_FORMAT & VERTEX_COLOR) != 0u {
    baseColor *= meshColors(cluster, vertices, VERTEX_FORMAT) * hit.weights;
  }
  let emissive = sampleMap(emissiveTexture, emissiveSampler, MAP_EMISSIVE, maps.emissive, uv0, uv1);
  let finish = sampleMap(
    metallicRoughnessTexture, metallicRoughnessSampler, MAP_METALLIC_ROUGHNESS, maps.metallicRoughness, uv0, uv1,
  );
  var occlusion = finish.r;
  if !SHARED_OCCLUSION {
    occlusion = sampleMap(occlusionTexture, occlusionSampler, MAP_OCCLUSION, maps.occlusion, uv0, uv1).r;
  }

  // The frame is built for the front, and turned over if the eye sees the back.
  let front = dot(cross(hit.edges[0], hit.edges[1]), hit.toEye) * f32(instance.handedness) >= 0.0;
  let side = select(-1.0, 1.0, front | (instance.doubleSided == 0u));
  var normal = faceNormal(hit) * side;
  if (VERTEX_FORMAT & VERTEX_NORMAL) != 0u {
    let blended = meshDirections(cluster, vertices, VERTEX_FORMAT, VERTEX_NORMAL) * hit.weights;
    normal = unitOr(instance.worldFromNormal * blended, normal);
  }
  let smoothNormal = normal;
  if MAP_NORMAL >= 0 {
    var tangents: mat2x3f;
    if (VERTEX_FORMAT & VERTEX_TANGENT) != 0u {
      let blended = meshDirections(cluster, vertices, VERTEX_FORMAT, VERTEX_TANGENT) * hit.weights;
      let tangent = unitOr(instance.relativeFromObject * vec4(blended, 0.0), vec3f());
      let flip = meshBitangentSign(cluster, vertices, VERTEX_FORMAT) * f32(instance.handedness);
      tangents = mat2x3(tangent, cross(normal, tangent) * flip);
    } else {
      var corners = corners0;
      if MAP_NORMAL == 1 {
        corners = corners1;
      }
      tangents = tangentsFromUvs(hit, mat2x2(maps.normal[0], maps.normal[1]) * corners, normal);
    }
    let tilt = sampleMap(normalTexture, normalSampler, MAP_NORMAL, maps.normal, uv0, uv1).xyz * 2.0 - 1.0;
    normal = unitOr(tangents * (tilt.xy * material.normalScale) + normal * tilt.z, normal);
  }

  return Surface(
    baseColor,
    normal * side,
    smoothNormal * side,
    material.metallic * finish.b,
    material.emissive * emissive.rgb,
    material.roughness * finish.g,
    1.0 + material.occlusionStrength * (occlusion - 1.0),
    UNLIT,
  );
}

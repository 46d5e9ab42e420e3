// The textures of one batch. Each MAP_* constant is the UV set that its map reads, or -1 if there is no such map.

import package::shared::hit::Hit;

override MAP_BASE_COLOR: i32;
override MAP_METALLIC_ROUGHNESS: i32;
override MAP_NORMAL: i32;
override MAP_OCCLUSION: i32;
override MAP_EMISSIVE: i32;
// Occlusion is the red of the metallic-roughness sample.
override SHARED_OCCLUSION: bool;

// Each map's UV transform.
struct Maps {
  baseColor: mat3x2f,
  metallicRoughness: mat3x2f,
  normal: mat3x2f,
  occlusion: mat3x2f,
  emissive: mat3x2f,
}

var<uniform> maps: Maps;
var baseColorTexture: texture_2d<f32>;
var baseColorSampler: sampler;
var metallicRoughnessTexture: texture_2d<f32>;
var metallicRoughnessSampler: sampler;
var normalTexture: texture_2d<f32>;
var normalSampler: sampler;
var occlusionTexture: texture_2d<f32>;
var occlusionSampler: sampler;
var emissiveTexture: texture_2d<f32>;
var emissiveSampler: sampler;

// A point in a UV set, and its change toward the next pixel to the right and the next below.
fn uvAt(corners: mat3x2f, hit: Hit) -> mat3x2f {
  let edges = mat2x2(corners[1] - corners[0], corners[2] - corners[0]);
  return mat3x2(corners[0] + edges * hit.weights.yz, edges * hit.weightsDx.yz, edges * hit.weightsDy.yz);
}

// White where there is no map.
fn sampleMap(
  image: texture_2d<f32>,
  filtering: sampler,
  uvSet: i32,
  transform: mat3x2f,
  uv0: mat3x2f,
  uv1: mat3x2f,
) -> vec4f {
  if uvSet < 0 {
    return vec4(1.0);
  }
  var uv = uv0;
  if uvSet == 1 {
    uv = uv1;
  }
  let turned = mat2x2(transform[0], transform[1]) * uv;
  return textureSampleGrad(image, filtering, turned[0] + transform[2], turned[1], turned[2]);
}

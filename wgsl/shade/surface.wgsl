// What a geometry source and its material say about one point.

struct Surface {
  // Linear, with straight alpha.
  baseColor: vec4f,
  // A unit vector in world axes.
  normal: vec3f,
  // The same before any normal map.
  smoothNormal: vec3f,
  metallic: f32,
  emissive: vec3f,
  roughness: f32,
  // The share of the sky's light that arrives.
  occlusion: f32,
  unlit: bool,
}

// A quad carries more light than the scene's, which a block world has spread beforehand.
struct BakedLight {
  // Levels, from 0 to 1.
  sky: f32,
  block: f32,
  // The share of ambient light for a face turned this way.
  shade: f32,
}

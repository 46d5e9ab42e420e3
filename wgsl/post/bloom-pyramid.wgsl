// What the steps of bloom share. Each writes one level of a pyramid.

struct BloomParameters {
  threshold: f32,
  softness: f32,
  intensity: f32,
  spread: f32,
}

var<uniform> parameters: BloomParameters;
var bilinear: sampler;
var level: texture_storage_2d<rgba16float, write>;

fn uvInLevel(at: vec2u) -> vec2f {
  return (vec2f(at) + 0.5) / vec2f(textureDimensions(level));
}

// The mean of four filtered samples, each `reach` texels from `uv` along both axes.
fn blurred(source: texture_2d<f32>, uv: vec2f, reach: f32) -> vec4f {
  let rising = reach / vec2f(textureDimensions(source));
  let falling = vec2(rising.x, -rising.y);
  return 0.25 * (
    textureSampleLevel(source, bilinear, uv - rising, 0.0) + textureSampleLevel(source, bilinear, uv + rising, 0.0) +
    textureSampleLevel(source, bilinear, uv - falling, 0.0) + textureSampleLevel(source, bilinear, uv + falling, 0.0)
  );
}

fn storeInLevel(at: vec2u, light: vec4f) {
  if all(at < textureDimensions(level)) {
    textureStore(level, at, light);
  }
}

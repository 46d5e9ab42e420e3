// Library: adds the top of the bloom pyramid to the picture.

import package::post::bloom_pyramid::{bilinear, parameters};
import package::post::frame::PostPixel;

var glow: texture_2d<f32>;

fn effect(pixel: PostPixel) -> vec4f {
  let light = textureSampleLevel(glow, bilinear, pixel.uv, 0.0).rgb * parameters.intensity;
  // Over a transparent background, the glow needs an alpha of its own to be seen.
  let alpha = mix(pixel.color.a, 1.0, saturate(max(light.r, max(light.g, light.b))));
  return select(pixel.color, vec4((pixel.color.rgb * pixel.color.a + light) / alpha, alpha), alpha > 0.0);
}

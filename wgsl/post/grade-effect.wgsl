// Library: colour grading and a vignette, on display values.

import package::post::frame::PostPixel;
import package::post::light::luminanceOf;

struct GradeParameters {
  // What black becomes.
  lift: vec3f,
  contrast: f32,
  // What white becomes.
  gain: vec3f,
  saturation: f32,
  vignette: f32,
}

var<uniform> parameters: GradeParameters;

fn effect(pixel: PostPixel) -> vec4f {
  // Square roots are near enough to how brightness is seen.
  const MIDDLE_GREY = sqrt(0.18);
  let seen = max(mix(vec3(MIDDLE_GREY), sqrt(max(pixel.color.rgb, vec3f())), parameters.contrast), vec3f());
  let contrasted = seen * seen;
  let saturated = max(mix(vec3(luminanceOf(contrasted)), contrasted, parameters.saturation), vec3f());
  // 0 in the middle, 1 in a corner.
  let outward = length(pixel.uv - 0.5) * sqrt(2.0);
  let shade = 1.0 - parameters.vignette * smoothstep(0.35, 1.0, outward);
  return vec4(mix(parameters.lift, parameters.gain, saturated) * shade, pixel.color.a);
}

// Library: exponential fog, by the length of each pixel's ray.

import package::post::frame::{POST_FAR, positionAt, postFrame, PostPixel};
import package::post::survey::postSurvey;

struct FogParameters {
  color: vec3f,
  sky: f32,
  // Either is negative where it follows the scene's scale.
  density: f32,
  start: f32,
}

var<uniform> parameters: FogParameters;

fn effect(pixel: PostPixel) -> vec4f {
  let density = select(parameters.density, 0.6 / postSurvey.typical, parameters.density < 0.0);
  let start = select(parameters.start, 0.8 * postSurvey.typical, parameters.start < 0.0);
  let position = positionAt(pixel.at);
  // An orthographic camera's rays are parallel to its axis.
  let ray = select(length(position), -position.z, postFrame.clipW.x == 0.0);
  let amount = select(1.0 - exp(-density * max(ray - start, 0.0)), parameters.sky, -position.z >= POST_FAR);
  return vec4(mix(pixel.color.rgb, parameters.color, amount), pixel.color.a);
}

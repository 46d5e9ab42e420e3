// What the tone mappings share.

import package::post::light::finiteLight;

struct ToneMappingParameters {
  exposure: f32,
}

var<uniform> parameters: ToneMappingParameters;

fn exposed(color: vec4f) -> vec3f {
  return finiteLight(color.rgb * parameters.exposure);
}

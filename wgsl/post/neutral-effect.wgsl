// Library: Khronos PBR Neutral tone mapping.

import package::post::exposure::exposed;
import package::post::frame::PostPixel;
import package::shared::color::toneMapNeutral;

fn effect(pixel: PostPixel) -> vec4f {
  return vec4(toneMapNeutral(exposed(pixel.color)), pixel.color.a);
}

// In: a picture of another resolution or kind. Out: it at the output's, averaged in linear light by area, or enlarged
// smoothly; alone, or over what the output held.
//
// Variants: HALF

import package::shade::display::{decoded, DEFERS_TONE_MAP, display, fromUnlit, picture};
import package::shared::color::{decodeSrgbCurve, neutralToe};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

// The source is a finished 8-bit picture, not linear floats.
override FROM_PICTURE: bool;
// It holds light that has not been tone mapped.
override FROM_RADIANCE: bool;
override READS_EARLIER: bool;

var source: texture_2d<f32>;
var earlier: texture_2d<f32>;

fn premultipliedAt(texel: vec2i) -> vec4f {
  var color = textureLoad(source, clamp(texel, vec2(0), vec2i(textureDimensions(source)) - 1), 0);
  if FROM_PICTURE {
    color = vec4(decodeSrgbCurve(color.rgb), color.a);
  }
  if !FROM_RADIANCE {
    color = vec4(fromUnlit(color.rgb), color.a);
  } else if !DEFERS_TONE_MAP {
    color = vec4(neutralToe(color.rgb), color.a);
  }
  return vec4(color.rgb * color.a, color.a);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let size = textureDimensions(picture);
  let pixel = vec2i(vec2(threadIndex(thread) % size.x, threadIndex(thread) / size.x));
  if pixel.y >= i32(size.y) {
    return;
  }
  let scale = vec2f(textureDimensions(source)) / vec2f(size);
  let center = (vec2f(pixel) + 0.5) * scale - 0.5;
  let first = vec2i(floor(center));
  let weight = (fract(center) - 0.5) / max(scale, vec2(1.0)) + 0.5;
  var color = mix(
    mix(premultipliedAt(first), premultipliedAt(first + vec2(1, 0)), weight.x),
    mix(premultipliedAt(first + vec2(0, 1)), premultipliedAt(first + 1), weight.x),
    weight.y,
  );
  if READS_EARLIER {
    let behind = decoded(textureLoad(earlier, pixel, 0));
    color += vec4(behind.rgb, 1.0) * (behind.a * (1.0 - color.a));
  }
  display(pixel, vec4(color.rgb / max(color.a, 1e-9), color.a));
}

// One texel over one pixel. A texel is four bytes, held in floats: sRGB with straight alpha.

import package::shared::color::decodeSrgbCurve;

// Whether pixels are linear light from 0 to 1 and beyond. If not, they are bytes like texels, and every product below
// is a whole number under 2^24, which a float holds exactly: all GPUs give the same result.
override BLIT_LINEAR: bool;
override BLIT_PREMULTIPLIED: bool;

// No such quotient is within 1/510 of a half, which is far more than the float's error.
fn over255(product: vec4f) -> vec4f {
  return round(product * (1.0 / 255.0));
}

// Halves round up. Division may be off in its last places, so the remainder has the last word.
fn roundedQuotient(dividend: vec3f, divisor: f32) -> vec3f {
  let below = floor(dividend * (1.0 / divisor));
  return below + step(vec3(0.5 * divisor), dividend - below * divisor);
}

fn blendBytes(pixel: vec4f, texel: vec4f, kept: f32) -> vec4f {
  if BLIT_PREMULTIPLIED {
    return min(over255(vec4(texel.rgb, 255.0) * texel.a + pixel * kept), vec4(255.0));
  }
  let weights = vec2(texel.a * 255.0, pixel.a * kept);
  let total = clamp(weights.x + weights.y, 1.0, 255.0 * 255.0);
  let sum = min(texel.rgb * weights.x + pixel.rgb * weights.y, vec3(255.0 * total));
  return vec4(roundedQuotient(sum, total), over255(vec4(total)).a);
}

fn blendLight(pixel: vec4f, texel: vec4f, kept: f32) -> vec4f {
  let light = decodeSrgbCurve(texel.rgb) * texel.a;
  let alpha = min(texel.a + pixel.a * kept, 1.0);
  // Where nothing is kept, an infinite pixel must not become NaN.
  let behind = select(pixel.rgb * kept, vec3f(), kept == 0.0);
  if BLIT_PREMULTIPLIED {
    return vec4(light + behind, alpha);
  }
  return vec4((light + behind * pixel.a) / max(alpha, 1e-9), alpha);
}

fn blendTexel(pixel: vec4f, texel: vec4f, additive: bool) -> vec4f {
  let kept = select(255.0 - texel.a, 255.0, additive);
  var blended: vec4f;
  if BLIT_LINEAR {
    blended = blendLight(pixel, texel / 255.0, kept / 255.0);
  } else {
    blended = blendBytes(pixel, texel, kept);
  }
  // In an overlay, alpha is the share of the target that is hidden, and added light hides nothing.
  @if(OVERLAY) let result = vec4(blended.rgb, select(blended.a, pixel.a, additive));
  @if(!OVERLAY) let result = blended;
  return select(result, pixel, texel.a == 0.0);
}

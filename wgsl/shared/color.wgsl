// From linear light to the picture.

import package::shared::limits::{atLeast, atMost};

fn encodeSrgb(linear: vec3f) -> vec3f {
  return select(1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, linear * 12.92, linear <= vec3(0.0031308));
}

fn decodeSrgbCurve(encoded: vec3f) -> vec3f {
  return select(pow((encoded + 0.055) / 1.055, vec3(2.4)), encoded / 12.92, encoded <= vec3(0.04045));
}

// The first step of `toneMapNeutral`, which `beforeNeutralToe` undoes.
fn neutralToe(radiance: vec3f) -> vec3f {
  let darkest = atMost(radiance.r, atMost(radiance.g, radiance.b));
  return radiance - select(0.04, darkest - 6.25 * darkest * darkest, darkest < 0.08);
}

// Khronos PBR Neutral: colours below the shoulder keep their hue and saturation.
fn toneMapNeutral(radiance: vec3f) -> vec3f {
  const SHOULDER = 0.76;
  const DESATURATION = 0.15;
  let color = neutralToe(radiance);
  let peak = atLeast(color.r, atLeast(color.g, color.b));
  let headroom = 1.0 - SHOULDER;
  let newPeak = 1.0 - headroom * headroom / (peak + headroom - SHOULDER);
  let toWhite = 1.0 - 1.0 / (DESATURATION * (peak - newPeak) + 1.0);
  return select(mix(color * (newPeak / peak), vec3(newPeak), toWhite), color, peak < SHOULDER);
}

// Adds what `toneMapNeutral` takes from every colour, on the assumption that it holds a reflection of the surroundings.
fn beforeNeutralToe(color: vec3f) -> vec3f {
  let darkest = atLeast(atMost(color.r, atMost(color.g, color.b)), 0.0);
  return color + select(0.04, 0.4 * sqrt(darkest) - darkest, darkest < 0.04);
}

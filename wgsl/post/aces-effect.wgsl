// Library: Stephen Hill's fit of the ACES reference rendering and sRGB output transforms.

import package::post::exposure::exposed;
import package::post::frame::PostPixel;

fn effect(pixel: PostPixel) -> vec4f {
  // As written, each line is a row, so vectors multiply from the left.
  const TO_RENDERING = mat3x3f(
    0.59719, 0.35458, 0.04823,
    0.07600, 0.90834, 0.01566,
    0.02840, 0.13383, 0.83777,
  );
  const TO_DISPLAY = mat3x3f(
    1.60475, -0.53108, -0.07367,
    -0.10208, 1.10813, -0.00605,
    -0.00327, -0.07276, 1.07602,
  );
  // ACES is meant for a dim room, and is brightened for a screen by the same gain as in three.js.
  const GAIN = 1.0 / 0.6;
  let x = (exposed(pixel.color) * GAIN) * TO_RENDERING;
  let curved = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
  return vec4(saturate(curved * TO_DISPLAY), pixel.color.a);
}

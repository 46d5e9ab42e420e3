// Library: Troy Sobotka's AgX, with Benjamin Wrensch's polynomial for its curve.

import package::post::exposure::exposed;
import package::post::frame::PostPixel;

fn effect(pixel: PostPixel) -> vec4f {
  // Each line is a column. The inset desaturates, so that bright colours fade to white.
  const INSET = mat3x3f(
    0.84247906, 0.04232824, 0.04237565,
    0.07843360, 0.87846864, 0.07843360,
    0.07922375, 0.07916613, 0.87914297,
  );
  const OUTSET = mat3x3f(
    1.19687901, -0.05289685, -0.05297164,
    -0.09802088, 1.15190313, -0.09804345,
    -0.09902974, -0.09896118, 1.15107367,
  );
  // 10 stops below middle grey, and 6.5 above.
  const LOWEST_STOP = -12.47393;
  const STOPS = 16.5;
  let x = saturate((log2(max(INSET * exposed(pixel.color), vec3(1e-10))) - LOWEST_STOP) / STOPS);
  let curved = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
  return vec4(pow(clamp(OUTSET * curved, vec3(1e-10), vec3(1.0)), vec3(2.2)), pixel.color.a);
}

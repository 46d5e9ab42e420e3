// What the steps of depth of field share. They work at half size.

import package::post::frame::{distanceAt, postFrame};
import package::post::survey::postSurvey;

struct LensParameters {
  // Negative where it is measured.
  focus: f32,
  // Both are shares of the picture's height.
  aperture: f32,
  maxBlur: f32,
}

struct LensCell {
  // Premultiplied, as half floats.
  redGreen: u32,
  blueAlpha: u32,
  // A radius in pixels.
  blur: f32,
}

var<uniform> parameters: LensParameters;

// The radius of a thin lens's circle of confusion, in pixels. It is negative in front of the focus.
fn blurAt(at: vec2i) -> f32 {
  let focus = select(parameters.focus, postSurvey.focus, parameters.focus < 0.0);
  let blur = parameters.aperture * (1.0 - focus / max(distanceAt(at), 1e-9));
  return clamp(blur, -parameters.maxBlur, parameters.maxBlur) * f32(postFrame.size.y);
}

fn lensCell(color: vec4f, blur: f32) -> LensCell {
  // Rounding may take a mean just past the largest half float.
  let bounded = min(color, vec4(65504.0));
  return LensCell(pack2x16float(bounded.rg), pack2x16float(bounded.ba), blur);
}

fn colorOfCell(cell: LensCell) -> vec4f {
  return vec4(unpack2x16float(cell.redGreen), unpack2x16float(cell.blueAlpha));
}

// Library: all that effects share when they are fused. Whatever else an effect declares or imports is its own.

import package::post::frame::{colorAt, positionAt, PostPixel};
import package::post::survey::postSurvey;

fn reachAll(pixel: PostPixel) -> f32 {
  return colorAt(pixel.at).x + positionAt(pixel.at).x + postSurvey.focus;
}

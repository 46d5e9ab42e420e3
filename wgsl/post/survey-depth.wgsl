// In: depth. Out: a PostSurvey, from a sparse grid of it. One thread does it all.

import package::post::frame::{distanceAt, POST_FAR, postFrame};
import package::post::survey::PostSurvey;

const POST_SURVEY_SIDE = 32u;

var<storage, read_write> surveyed: PostSurvey;

// Geometric means of the distances: x favours the middle of the picture, and in it what is nearer than `divide`.
fn meanDistances(divide: f32) -> vec2f {
  var logarithms = vec2f();
  var weights = vec2f();
  for (var index = 0u; index < POST_SURVEY_SIDE * POST_SURVEY_SIDE; index++) {
    let uv = (vec2f(vec2(index % POST_SURVEY_SIDE, index / POST_SURVEY_SIDE)) + 0.5) / f32(POST_SURVEY_SIDE);
    let away = distanceAt(vec2i(uv * vec2f(postFrame.size)));
    let central = 1.0 / (1.0 + 200.0 * dot(uv - 0.5, uv - 0.5));
    let favour = central * central * central * mix(1.0, 0.05, saturate(10.0 * (away / divide - 1.0)));
    let weight = select(vec2f(), vec2(favour, 1.0), (away > 0.0) & (away < POST_FAR));
    logarithms += weight * log2(max(away, 1e-9));
    weights += weight;
  }
  // With no sample of anything, the subject is taken to be at the horizon.
  return select(vec2(POST_FAR), exp2(logarithms / max(weights, vec2(1e-20))), weights > vec2f());
}

@compute @workgroup_size(1)
fn main() {
  // A plain mean would focus on the air between a subject and its background.
  let means = meanDistances(meanDistances(POST_FAR).x);
  surveyed = PostSurvey(means.x, means.y);
}

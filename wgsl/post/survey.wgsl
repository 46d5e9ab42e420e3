// How far away the picture's subject is, for effects that adapt to the scene's scale.

struct PostSurvey {
  // A mean distance that favours the middle of the picture.
  focus: f32,
  // The geometric mean of all distances.
  typical: f32,
}

var<uniform> postSurvey: PostSurvey;

// What the steps of ambient occlusion share. They work on the cells of `postFrame.depthGrid`.
//
// A packed cell:
//   bits 8-31  the top of its distance, a float
//   bits 0-7   its occlusion, 0 to 255

import package::post::frame::{clipWAt, postFrame};

struct AoParameters {
  // Negative where it is a fixed share of the picture.
  radius: f32,
  intensity: f32,
}

var<uniform> parameters: AoParameters;

fn texelOfCell(cell: vec2i) -> vec2i {
  return vec2i((vec2f(cell) + 0.25) * (vec2f(postFrame.depthSize) / vec2f(postFrame.depthGrid)));
}

// The world units that the picture's height spans at a distance.
fn heightAt(away: f32) -> f32 {
  return 2.0 * clipWAt(away) / abs(postFrame.focal.y);
}

// In world units. It is bounded on the screen, where the samples would otherwise be too sparse.
fn radiusAt(away: f32) -> f32 {
  let height = heightAt(away);
  return select(clamp(parameters.radius, 1e-4 * height, 0.2 * height), 0.05 * height, parameters.radius < 0.0);
}

fn packCell(away: f32, occlusion: f32) -> u32 {
  return (bitcast<u32>(away) & 0xffffff00u) | u32(saturate(occlusion) * 255.0 + 0.5);
}

fn distanceOfCell(cell: u32) -> f32 {
  return bitcast<f32>(cell & 0xffffff00u);
}

// A cell's occlusion times a weight, and the weight, which fades as the cell leaves the surface at `away`.
fn weighCell(cell: u32, away: f32, radius: f32) -> vec2f {
  return vec2(f32(cell & 0xffu) / 255.0, 1.0) * saturate(1.0 - 2.0 * abs(distanceOfCell(cell) - away) / radius);
}

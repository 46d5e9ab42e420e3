// From object space to fixed point. Triangles that share a vertex may be drawn by different pipelines, and must
// still snap it to one place. So every step is spelled out, leaving a compiler nothing to fuse or reorder.

import package::shared::samples::HAS_CELLS;
import package::shared::view::{SUBPIXEL_BITS, SUBPIXELS, view};

// In subpixels from the picture's centre: 16,128 pixels. Just under 2^22, which `snap` and the tile kernel rely on.
const GUARD_BAND = 4128768.0;

fn toClip(clipFromObject: mat4x4f, position: vec3f) -> vec4f {
  let alongZ = fma(clipFromObject[2], vec4(position.z), clipFromObject[3]);
  return fma(clipFromObject[0], vec4(position.x), fma(clipFromObject[1], vec4(position.y), alongZ));
}

// A triangle after the perspective divide: each vector holds its three corners.
struct Projected {
  // In subpixels from the picture's centre.
  x: vec3f,
  y: vec3f,
  depth: vec3f,
}

fn project(a: vec4f, b: vec4f, c: vec4f) -> Projected {
  let inverseW = 1.0 / vec3(a.w, b.w, c.w);
  return Projected(vec3(a.x, b.x, c.x) * inverseW, vec3(a.y, b.y, c.y) * inverseW, vec3(a.z, b.z, c.z) * inverseW);
}

struct Snapped {
  x: vec3i,
  y: vec3i,
}

// One axis of up to four corners. Adding 1.5 * 2^23 rounds a float to a whole number, and leaves that in its low bits.
fn snapAxis(values: vec4f, inverseW: vec4f, pixels: i32) -> vec4i {
  const ROUNDER = 12582912.0;
  return bitcast<vec4i>(fma(values, inverseW, vec4f(ROUNDER)))
    + ((pixels - 1) * (SUBPIXELS / 2) - bitcast<i32>(f32(ROUNDER)));
}

fn snap(a: vec4f, b: vec4f, c: vec4f) -> Snapped {
  let inverseW = (1.0 / vec3(a.w, b.w, c.w)).xyzz;
  return Snapped(
    snapAxis(vec4(a.x, b.x, c.x, c.x), inverseW, view.size.x).xyz,
    snapAxis(vec4(a.y, b.y, c.y, c.y), inverseW, view.size.y).xyz,
  );
}

// An inclusive rectangle.
struct Box {
  low: vec2i,
  high: vec2i,
}

fn fixedBox(triangle: Snapped) -> Box {
  let a = vec2(triangle.x[0], triangle.y[0]);
  let b = vec2(triangle.x[1], triangle.y[1]);
  let c = vec2(triangle.x[2], triangle.y[2]);
  return Box(min(a, min(b, c)), max(a, max(b, c)));
}

// The pixels being drawn whose samples may lie in a fixed-point box. If there are none, low passes high.
fn pixelBox(fixed: Box) -> Box {
  let margin = select(0, SUBPIXELS / 4, HAS_CELLS);
  return Box(
    max((fixed.low + (SUBPIXELS - 1 - margin)) >> vec2(SUBPIXEL_BITS), vec2(0, view.band.x)),
    min((fixed.high + margin) >> vec2(SUBPIXEL_BITS), vec2(view.size.x - 1, view.band.y)),
  );
}

// Samples a mesh's Mask from the heap, as a sampler would its texture.

import package::records::material::{Mask, WRAP_CLAMP, WRAP_MIRROR};
import package::shared::bulk::bulkWord;
import package::shared::sprite::detailLevel;

fn maskTexel(level: u32, width: i32, x: i32, y: i32) -> f32 {
  let index = u32(y * width + x);
  return f32(i32((bulkWord(level + (index >> 2u)) >> ((index & 3u) * 8u)) & 0xffu));
}

// `uv` is already within the unit square, so a neighbour is at most one texel outside.
fn sampleLevel(mask: Mask, uv: vec2f, level: u32, smoothly: bool) -> f32 {
  let size = max(mask.size >> vec2(level), vec2(1));
  let position = uv * vec2f(size) - select(0.0, 0.5, smoothly);
  let floored = floor(position);
  let weight = select(vec2f(), position - floored, smoothly);
  let texel = min(vec2i(floored), size - 1);
  let repeats = mask.wrap < vec2(WRAP_MIRROR);
  let low = select(texel, select(vec2(0), size - 1, repeats), texel < vec2(0));
  let high = select(texel + 1, select(size - 1, vec2(0), repeats), texel + 1 >= size);
  let start = mask.levels + bulkWord(mask.levels + level);
  let above = mix(maskTexel(start, size.x, low.x, low.y), maskTexel(start, size.x, high.x, low.y), weight.x);
  let below = mix(maskTexel(start, size.x, low.x, high.y), maskTexel(start, size.x, high.x, high.y), weight.x);
  return mix(above, below, weight.y) / 255.0;
}

fn sampleMask(mask: Mask, uv: vec2f, uvDx: vec2f, uvDy: vec2f) -> f32 {
  let mirrored = 1.0 - abs(fract(uv * 0.5) * 2.0 - 1.0);
  let wrapped = select(
    select(fract(uv), mirrored, mask.wrap == vec2(WRAP_MIRROR)),
    saturate(uv),
    mask.wrap == vec2(WRAP_CLAMP),
  );
  let detail = detailLevel(mask.size, uvDx, uvDy);
  let smoothly = select(mask.smoothing.x, mask.smoothing.y, detail > 0.0) != 0u;
  let level = clamp(select(round(detail), detail, mask.smoothing.z != 0u), 0.0, f32(mask.lastLevel));
  let finer = sampleLevel(mask, wrapped, u32(level), smoothly);
  let coarser = sampleLevel(mask, wrapped, min(u32(level) + 1u, mask.lastLevel), smoothly);
  return finer + (coarser - finer) * fract(level);
}

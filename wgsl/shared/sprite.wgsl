// Texels of a Sprite. Each sprite has mip levels of its own and lookups wrap within it, so none can bleed.

import package::shared::heap::heap;
import package::shared::records::Sprite;

// log2 of the texels that one pixel spans.
fn detailLevel(size: vec2i, uvDx: vec2f, uvDy: vec2f) -> f32 {
  let dx = uvDx * vec2f(size);
  let dy = uvDy * vec2f(size);
  return 0.5 * log2(max(max(dot(dx, dx), dot(dy, dy)), 1e-20));
}

fn spriteLevel(sprite: Sprite, uvDx: vec2f, uvDy: vec2f) -> f32 {
  return clamp(detailLevel(sprite.size, uvDx, uvDy), 0.0, f32(i32(sprite.lastLevel)));
}

fn spriteTexel(sprite: Sprite, uv: vec2f, level: u32) -> u32 {
  let size = max(sprite.size >> vec2(level), vec2(1));
  let texel = min(vec2i(fract(uv) * vec2f(size)), size - 1);
  return heap[sprite.levels + heap[sprite.levels + level] + u32(texel.y * size.x + texel.x)];
}

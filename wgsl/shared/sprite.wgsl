// Texels of a Sprite. Each sprite has mip levels of its own and lookups wrap within it, so none can bleed.

import package::records::quad::Sprite;
import package::shared::bulk::bulkWord;
import package::shared::limits::nearestWhole;

// log2 of the texels that one pixel spans.
fn detailLevel(size: vec2i, uvDx: vec2f, uvDy: vec2f) -> f32 {
  let dx = uvDx * vec2f(size);
  let dy = uvDy * vec2f(size);
  let squares = vec2(dot(dx, dx), dot(dy, dy));
  return 0.5 * log2(select(squares.y, squares.x, squares.x > squares.y) + 1e-20);
}

fn spriteLevel(sprite: Sprite, uvDx: vec2f, uvDy: vec2f) -> f32 {
  let level = detailLevel(sprite.size, uvDx, uvDy);
  let last = f32(i32(sprite.lastLevel));
  return select(0.0, select(last, level, last > level), level > 0.0);
}

struct SpriteLevel {
  size: vec2i,
  // The address of its first.
  texels: u32,
}

fn levelOf(sprite: Sprite, level: u32) -> SpriteLevel {
  return SpriteLevel(max(sprite.size >> vec2(level), vec2(1)), sprite.levels + bulkWord(sprite.levels + level));
}

fn spriteTexel(level: SpriteLevel, uv: vec2f) -> u32 {
  let corner = floor(fract(uv) * vec2f(level.size));
  let texel = min(vec2(nearestWhole(corner.x), nearestWhole(corner.y)), level.size - 1);
  return bulkWord(level.texels + u32(texel.y * level.size.x + texel.x));
}

// The alpha test, against a mesh's Mask or a quad's Sprite.

import load::{loadMask, loadSprite};
import package::raster::mask::sampleMask;
import package::raster::planes::{planeOf, rangeOf};
import package::shared::geometry::{HAS_QUADS, MaskCorners};
import package::shared::limits::nearestWhole;
import package::shared::sprite::{levelOf, spriteLevel, SpriteLevel, spriteTexel};
import package::shared::streams::SOURCE_QUADS;
import package::shared::view::{fromCenter, SUBPIXELS};

// MaskCorners as planes over the picture.
struct MaskPlanes {
  u: vec3f,
  mask: u32,
  v: vec3f,
  alpha: vec3f,
  divisor: vec3f,
  // The least and the greatest u and v of the corners.
  uvRange: vec4f,
}

fn maskPlanes(basis: mat3x3f, corners: MaskCorners) -> MaskPlanes {
  return MaskPlanes(
    planeOf(basis, corners.u),
    corners.mask,
    planeOf(basis, corners.v),
    planeOf(basis, corners.alpha),
    basis[0],
    vec4(rangeOf(corners.u), rangeOf(corners.v)).xzyw,
  );
}

fn nearestLevel(address: u32, uvDx: vec2f, uvDy: vec2f) -> SpriteLevel {
  let sprite = loadSprite(address);
  return levelOf(sprite, u32(nearestWhole(floor(spriteLevel(sprite, uvDx, uvDy) + 0.5))));
}

fn passesSprite(level: SpriteLevel, uv: vec2f, alpha: f32) -> bool {
  return f32(i32(spriteTexel(level, uv) >> 24u)) * alpha >= 127.5;
}

fn passesAlphaTest(source: u32, address: u32, uv: vec2f, uvDx: vec2f, uvDy: vec2f, alpha: f32) -> bool {
  if source == SOURCE_QUADS {
    return passesSprite(nearestLevel(address, uvDx, uvDy), uv, alpha);
  }
  return passesMask(address, uv, uvDx, uvDy, alpha);
}

fn passesMask(address: u32, uv: vec2f, uvDx: vec2f, uvDy: vec2f, alpha: f32) -> bool {
  let mask = loadMask(address);
  // The allowance is for rounding in the interpolation: an alpha that equals the cutoff passes.
  return sampleMask(mask, uv, uvDx, uvDy) * alpha >= mask.cutoff - 1e-5;
}

// The test for a few pixels that lie together, in a pipeline of one source. They share a sprite's level, as four do in hardware.
struct AlphaTest {
  // Its columns give u, v, alpha and their divisor, from (x, y, 1) in pixels from the first.
  planes: mat4x3f,
  uvRange: vec4f,
  mask: u32,
  level: SpriteLevel,
}

struct MaskPoint {
  uv: vec2f,
  uvDx: vec2f,
  uvDy: vec2f,
  alpha: f32,
}

fn maskPoint(test: AlphaTest, offset: vec2f) -> MaskPoint {
  let values = vec3(offset, 1.0) * test.planes;
  let inverse = 1.0 / values.w;
  // Snapping can give a triangle a pixel just outside it, which must not wrap to the far side of the texture.
  let exact = values.xy * inverse;
  let raised = select(test.uvRange.xy, exact, exact > test.uvRange.xy);
  let uv = select(test.uvRange.zw, raised, raised < test.uvRange.zw);
  let slopes = transpose(test.planes);
  let dx = (slopes[0].xy - uv * slopes[0].w) * inverse;
  return MaskPoint(uv, dx, (slopes[1].xy - uv * slopes[1].w) * inverse, values.z * inverse);
}

// For the pixels of a box.
fn alphaTestWithin(mask: MaskPlanes, first: vec2i, size: vec2i) -> AlphaTest {
  let whole = transpose(mat4x3(mask.u, mask.v, mask.alpha, mask.divisor));
  let start = whole * vec3(fromCenter(first) * f32(SUBPIXELS), 1.0);
  let planes = transpose(mat3x4(whole[0] * f32(SUBPIXELS), whole[1] * f32(SUBPIXELS), start));
  var test = AlphaTest(planes, mask.uvRange, mask.mask, SpriteLevel());
  if HAS_QUADS {
    let middle = maskPoint(test, 0.5 * vec2f(size - 1));
    test.level = nearestLevel(mask.mask, middle.uvDx, middle.uvDy);
  }
  return test;
}

fn pixelPasses(test: AlphaTest, offset: vec2i) -> bool {
  let point = maskPoint(test, vec2f(offset));
  if HAS_QUADS {
    return passesSprite(test.level, point.uv, point.alpha);
  }
  return passesMask(test.mask, point.uv, point.uvDx, point.uvDy, point.alpha);
}

// Of two triangles with one mask.
fn selectTest(first: AlphaTest, second: AlphaTest, isSecond: bool) -> AlphaTest {
  return AlphaTest(
    mat4x3(
      select(first.planes[0], second.planes[0], isSecond),
      select(first.planes[1], second.planes[1], isSecond),
      select(first.planes[2], second.planes[2], isSecond),
      select(first.planes[3], second.planes[3], isSecond),
    ),
    select(first.uvRange, second.uvRange, isSecond),
    first.mask,
    SpriteLevel(
      select(first.level.size, second.level.size, isSecond),
      select(first.level.texels, second.level.texels, isSecond),
    ),
  );
}

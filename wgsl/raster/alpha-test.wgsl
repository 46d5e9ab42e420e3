// The alpha test: samples a mesh's Mask from the heap as a sampler would its texture, or a quad's Sprite.

import load::{loadMask, loadSprite};
import package::raster::planes::{planeOf, rangeOf};
import package::shared::geometry::MaskCorners;
import package::shared::heap::heap;
import package::shared::records::{Mask, SOURCE_QUADS, WRAP_CLAMP, WRAP_MIRROR};
import package::shared::sprite::{detailLevel, spriteLevel, spriteTexel};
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

// Of two triangles with one mask.
fn selectMask(first: MaskPlanes, second: MaskPlanes, isSecond: bool) -> MaskPlanes {
  return MaskPlanes(
    select(first.u, second.u, isSecond),
    first.mask,
    select(first.v, second.v, isSecond),
    select(first.alpha, second.alpha, isSecond),
    select(first.divisor, second.divisor, isSecond),
    select(first.uvRange, second.uvRange, isSecond),
  );
}

fn maskTexel(level: u32, width: i32, x: i32, y: i32) -> f32 {
  let index = u32(y * width + x);
  return f32(i32((heap[level + (index >> 2u)] >> ((index & 3u) * 8u)) & 0xffu));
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
  let start = mask.levels + heap[mask.levels + level];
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

fn passesAlphaTest(source: u32, address: u32, uv: vec2f, uvDx: vec2f, uvDy: vec2f, alpha: f32) -> bool {
  if source == SOURCE_QUADS {
    let sprite = loadSprite(address);
    let texel = spriteTexel(sprite, uv, u32(i32(spriteLevel(sprite, uvDx, uvDy) + 0.5)));
    return f32(i32(texel >> 24u)) * alpha >= 127.5;
  }
  let mask = loadMask(address);
  // The allowance is for rounding in the interpolation: an alpha that equals the cutoff passes.
  return sampleMask(mask, uv, uvDx, uvDy) * alpha >= mask.cutoff - 1e-5;
}

fn pixelPassesAlphaTest(source: u32, planes: MaskPlanes, pixel: vec2i) -> bool {
  let at = vec3(fromCenter(pixel) * f32(SUBPIXELS), 1.0);
  let inverse = 1.0 / dot(planes.divisor, at);
  let exact = vec2(dot(planes.u, at), dot(planes.v, at)) * inverse;
  // Snapping can give a triangle a pixel just outside it, which must not wrap to the far side of the texture.
  let uv = clamp(exact, planes.uvRange.xy, planes.uvRange.zw);
  let perPixel = inverse * f32(SUBPIXELS);
  let dx = (vec2(planes.u.x, planes.v.x) - uv * planes.divisor.x) * perPixel;
  let dy = (vec2(planes.u.y, planes.v.y) - uv * planes.divisor.y) * perPixel;
  return passesAlphaTest(source, planes.mask, uv, dx, dy, dot(planes.alpha, at) * inverse);
}

// A placed quad's colour and baked light, at a point of one of its triangles.

import load::{loadQuadTemplate, loadSprite};
import package::shade::lighting::lighting;
import package::shade::surface::{BakedLight, Surface};
import package::shared::heap::{decodeSrgb, heap};
import package::shared::hit::{Hit, unitOr};
import package::shared::packing::{unpackColor, unpackDirection};
import package::shared::quad_layout::{QUAD_CORNER_BITS, QUAD_FULL_LIGHT, QUAD_LIGHT_BITS, QUAD_UNOCCLUDED};
import package::shared::quad_source::{quadCorner, quadHalf};
import package::shared::records::{QUAD_EMISSIVE, QUAD_GLINT, QUAD_SPECIAL_GLINT, Sprite};
import package::shared::sprite::{spriteLevel, spriteTexel};
import package::shared::visible::{ViewInstance, VisibleCluster};

// What any quad of the scene has. The rest is compiled out.
const QUADS_HAVE_GLINT = 1u;
const QUADS_HAVE_COLORS = 2u;
const QUADS_HAVE_CURVED_NORMALS = 4u;

override QUAD_TRAITS: u32;

struct QuadSurface {
  surface: Surface,
  baked: BakedLight,
}

fn texelColor(texel: u32) -> vec4f {
  return vec4(decodeSrgb(vec3(texel, texel >> 8u, texel >> 16u)), f32(i32(texel >> 24u)) * (1.0 / 255.0));
}

// Texels stay square up close, and levels blend in the distance.
fn sampleSprite(sprite: Sprite, uv: vec2f, uvDx: vec2f, uvDy: vec2f) -> vec4f {
  let level = spriteLevel(sprite, uvDx, uvDy);
  let finer = i32(level);
  let coarser = min(u32(finer) + 1u, sprite.lastLevel);
  return mix(
    texelColor(spriteTexel(sprite, uv, u32(finer))),
    texelColor(spriteTexel(sprite, uv, coarser)),
    level - f32(finer),
  );
}

// Violet bands that drift across the sprite; the special kind's are fine, and fixed in space rather than to the sprite.
fn glint(flags: u32, uv: vec2f, position: vec3f) -> vec3f {
  let along = select(uv.x + 0.6 * uv.y, dot(position, vec3(2.0, 3.0, 1.0)), (flags & QUAD_SPECIAL_GLINT) != 0u);
  let band = abs(fract(along - lighting.glintPhase) * 2.0 - 1.0);
  return select(vec3f(), vec3(0.22, 0.06, 0.5) * (0.15 + band * band * band), (flags & QUAD_GLINT) != 0u);
}

fn quadSurface(instance: ViewInstance, cluster: VisibleCluster, triangle: u32, hit: Hit) -> QuadSurface {
  let half = quadHalf(instance, cluster, triangle);
  let shape = loadQuadTemplate(half.shape);
  let a = quadCorner(half, half.corners.x);
  let b = quadCorner(half, half.corners.y);
  let c = quadCorner(half, half.corners.z);

  let words = select(vec3(heap[half.placed + 1u]), vec3(heap[half.placed + 2u]), half.corners >= vec3(2u));
  let corners = vec3i(select(words, words >> vec3(QUAD_CORNER_BITS), (half.corners & vec3(1u)) != vec3(0u)));
  const LEVEL = vec3((1 << QUAD_LIGHT_BITS) - 1);
  let sky = dot(vec3f(corners & LEVEL), hit.weights) / f32(QUAD_FULL_LIGHT);
  let block = dot(vec3f((corners >> vec3(QUAD_LIGHT_BITS)) & LEVEL), hit.weights) / f32(QUAD_FULL_LIGHT);
  let open = dot(vec3f((corners >> vec3(2u * QUAD_LIGHT_BITS)) & vec3(i32(QUAD_UNOCCLUDED))), hit.weights)
    / f32(QUAD_UNOCCLUDED);

  let uvs = mat3x2(a.uv, b.uv, c.uv);
  let uv = uvs * hit.weights;
  let tint = heap[half.placed + 3u];
  var color = sampleSprite(loadSprite(shape.sprite), uv, uvs * hit.weightsDx, uvs * hit.weightsDy)
    * vec4(decodeSrgb(vec3(tint >> 16u, tint >> 8u, tint)), 1.0);
  if (QUAD_TRAITS & QUADS_HAVE_COLORS) != 0u {
    color *= mat3x4(unpackColor(a.color), unpackColor(b.color), unpackColor(c.color)) * hit.weights;
  }
  var normal = unpackDirection(a.normal);
  var shade = a.shade;
  if (QUAD_TRAITS & QUADS_HAVE_CURVED_NORMALS) != 0u {
    normal = mat3x3(normal, unpackDirection(b.normal), unpackDirection(c.normal)) * hit.weights;
    shade = dot(vec3(a.shade, b.shade, c.shade), hit.weights);
  }

  var sheen = vec3f();
  if (QUAD_TRAITS & QUADS_HAVE_GLINT) != 0u {
    sheen = glint(shape.flags, uv, mat3x3(a.position, b.position, c.position) * hit.weights);
  }
  let unlit = (shape.flags & QUAD_EMISSIVE) != 0u;
  normal = unitOr(instance.worldFromNormal * normal, hit.toEye);
  return QuadSurface(
    Surface(color, normal, normal, 0.0, sheen, 1.0, open, unlit),
    BakedLight(sky, block, shade),
  );
}

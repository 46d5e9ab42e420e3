// A placed quad's colour and baked light, at a point of one of its triangles.

import load::{loadQuadTemplate, loadSprite};
import package::records::quad::{QUAD_EMISSIVE, QUAD_GLINT, QUAD_SPECIAL_GLINT, Sprite};
import package::shade::lighting::lighting;
import package::shade::surface::{BakedLight, Surface};
import package::shared::bulk::bulkWord;
import package::shared::heap::decodeSrgb;
import package::shared::hit::{Facet, Hit, unitOr};
import package::shared::limits::nearestWhole;
import package::shared::packing::{unpackColor, unpackDirection};
import package::shared::quad_layout::{QUAD_CORNER_BITS, QUAD_FULL_LIGHT, QUAD_LIGHT_BITS, QUAD_UNOCCLUDED};
import package::shared::quad_source::{quadCorner, quadHalf};
import package::shared::sprite::{levelOf, spriteLevel, spriteTexel};
import package::shared::visible::{ViewInstance, VisibleCluster, worldFromNormal};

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
  return vec4(decodeSrgb(texel), f32(i32(texel >> 24u)) * (1.0 / 255.0));
}

// Texels stay square up close, and levels blend in the distance.
fn sampleSprite(sprite: Sprite, uv: vec2f, uvDx: vec2f, uvDy: vec2f) -> vec4f {
  let level = spriteLevel(sprite, uvDx, uvDy);
  var color = vec4f();
  // Two levels, or just one up close.
  let finer = nearestWhole(floor(level));
  let count = 1 + i32(level > f32(finer));
  for (var index = 0; index < count; index++) {
    let near = finer + index;
    color += (1.0 - abs(level - f32(near))) * texelColor(spriteTexel(levelOf(sprite, u32(near)), uv));
  }
  return color;
}

// Violet bands that drift across the sprite; the special kind's are fine, and fixed in space rather than to the sprite.
fn glint(flags: u32, uv: vec2f, position: vec3f) -> vec3f {
  let along = select(uv.x + 0.6 * uv.y, dot(position, vec3(2.0, 3.0, 1.0)), (flags & QUAD_SPECIAL_GLINT) != 0u);
  let band = abs(fract(along - lighting.glintPhase) * 2.0 - 1.0);
  return select(vec3f(), vec3(0.22, 0.06, 0.5) * (0.15 + band * band * band), (flags & QUAD_GLINT) != 0u);
}

// What all the pixels of a triangle share. Each column is a corner's.
struct QuadFace {
  sprite: Sprite,
  flags: u32,
  tint: vec4f,
  uvs: mat3x2f,
  // Sky light, block light, how open it is, and its shade.
  light: mat3x4f,
  colors: mat3x4f,
  // In world axes: unit vectors, unless some quad's are curved.
  normals: mat3x3f,
  positions: mat3x3f,
}

fn quadFace(instance: ViewInstance, cluster: VisibleCluster, triangle: u32, facet: Facet) -> QuadFace {
  let half = quadHalf(instance, cluster, triangle);
  let shape = loadQuadTemplate(half.shape);
  let a = quadCorner(half, half.corners.x);
  let b = quadCorner(half, half.corners.y);
  let c = quadCorner(half, half.corners.z);

  let words = select(vec3(bulkWord(half.placed + 1u)), vec3(bulkWord(half.placed + 2u)), half.corners >= vec3(2u));
  let corners = vec3i(select(words, words >> vec3(QUAD_CORNER_BITS), (half.corners & vec3(1u)) != vec3(0u)));
  const LEVELS = 1 << QUAD_LIGHT_BITS;
  const FULL = i32(QUAD_FULL_LIGHT);
  const OPEN = i32(QUAD_UNOCCLUDED) * LEVELS * LEVELS;
  let light = mat4x3(
    vec3f(corners & vec3(LEVELS - 1)) * (1.0 / f32(FULL)),
    vec3f(corners & vec3((LEVELS - 1) * LEVELS)) * (1.0 / f32(FULL * LEVELS)),
    vec3f(corners & vec3(OPEN)) * (1.0 / f32(OPEN)),
    select(vec3(a.shade), vec3(a.shade, b.shade, c.shade), (QUAD_TRAITS & QUADS_HAVE_CURVED_NORMALS) != 0u),
  );
  var normals = worldFromNormal(instance)
    * mat3x3(unpackDirection(a.normal), unpackDirection(b.normal), unpackDirection(c.normal));
  if (QUAD_TRAITS & QUADS_HAVE_CURVED_NORMALS) == 0u {
    let normal = unitOr(worldFromNormal(instance) * unpackDirection(a.normal), facet.normal);
    normals = mat3x3(normal, normal, normal);
  }
  let tint = bulkWord(half.placed + 3u);
  return QuadFace(
    loadSprite(shape.sprite),
    shape.flags,
    vec4(decodeSrgb(tint).bgr, 1.0),
    mat3x2(a.uv, b.uv, c.uv),
    transpose(light),
    mat3x4(unpackColor(a.color), unpackColor(b.color), unpackColor(c.color)),
    normals,
    mat3x3(a.position, b.position, c.position),
  );
}

fn quadSurface(face: QuadFace, hit: Hit) -> QuadSurface {
  let uv = face.uvs * hit.weights;
  let edges = mat2x2(face.uvs[1] - face.uvs[0], face.uvs[2] - face.uvs[0]);
  var color = sampleSprite(face.sprite, uv, edges * hit.weightsDx.yz, edges * hit.weightsDy.yz) * face.tint;
  if (QUAD_TRAITS & QUADS_HAVE_COLORS) != 0u {
    color *= face.colors * hit.weights;
  }
  var normal = face.normals[0];
  if (QUAD_TRAITS & QUADS_HAVE_CURVED_NORMALS) != 0u {
    normal = unitOr(face.normals * hit.weights, hit.normal);
  }
  var sheen = vec3f();
  if (QUAD_TRAITS & QUADS_HAVE_GLINT) != 0u {
    sheen = glint(face.flags, uv, face.positions * hit.weights);
  }
  let light = face.light * hit.weights;
  return QuadSurface(
    Surface(color, normal, normal, 0.0, sheen, 1.0, light.z, (face.flags & QUAD_EMISSIVE) != 0u),
    BakedLight(light.x, light.y, light.w),
  );
}

// The sun's shadow, from cascades: maps that look the same way, each wider than the one before.

import package::records::scene::SUN_SHADOW_BIT;
import package::shadow::pcf::{litShare, MAX_SHADOW_SLOPE, ShadowLookup};
import package::shadow::receiver::SHAPE_ERROR;
import package::shared::hit::Hit;
import package::shared::limits::{atLeast, withinUnit};
import package::shared::mesh_source::HAS_GRID_POSITIONS;

const MAX_CASCADES = 4u;
// A cascade fades into the next over this share of the way from its edge to its centre.
const CASCADE_SEAM = 0.15;

override HAS_SUN_SHADOW: bool;
// Whether there can be more than one.
override HAS_CASCADES: bool;
override SUN_FILTER_SIZE: i32;

// Each vec4 holds a value for each cascade. Those past the last repeat it. In the buffer, the last comes first.
struct Cascades {
  // To the maps' right and down, and toward the sun.
  lightFromRelative: mat3x3f,
  texelsPerUnit: vec4f,
  // Where the eye is in each map.
  eyeX: vec4f,
  eyeY: vec4f,
  depthPerUnit: f32,
  eyeDepth: f32,
  size: i32,
  last: u32,
  // In texels, of the levels of detail in the maps.
  lodError: f32,
}

var<uniform> cascades: Cascades;

// Of a vec4, without indexing it, which is slow on a software adapter.
fn ofCascade(values: vec4f, index: u32) -> f32 {
  let pair = select(values.xy, values.zw, index > 1u);
  return select(pair.x, pair.y, (index & 1u) != 0u);
}

// `position` and the surface's normal, `facing`, are in the maps' axes.
fn litInCascade(sun: Cascades, index: u32, position: vec3f, facing: vec3f) -> f32 {
  let normal = select(facing, -facing, facing.z < 0.0);
  let texelsPerUnit = ofCascade(sun.texelsPerUnit, index);
  let texel = 1.0 / texelsPerUnit;
  // Off the surface by a texel, for what is not flat; and by a few last bits of depth.
  let clearance = select(0.0, SHAPE_ERROR * sun.lodError, HAS_GRID_POSITIONS);
  let lifted = position + (normal + facing * clearance) * texel;
  let lookup = ShadowLookup(
    i32(sun.last - index) * sun.size * sun.size,
    sun.size,
    lifted.xy * texelsPerUnit + vec2(ofCascade(sun.eyeX, index), ofCascade(sun.eyeY, index)),
    atLeast(lifted.z * sun.depthPerUnit + sun.eyeDepth + 5e-7, 0.0),
    normal.xy * (-texel * sun.depthPerUnit / atLeast(normal.z, 1.0 / MAX_SHADOW_SLOPE)),
  );
  return litShare(lookup, SUN_FILTER_SIZE);
}

fn litInCascades(sun: Cascades, position: vec3f, facing: vec3f) -> f32 {
  if !HAS_CASCADES {
    return litInCascade(sun, 0u, position, facing);
  }
  // How far inside each cascade the point is: 1 or more where that one serves alone.
  let half = f32(sun.size) * 0.5;
  let x = abs(position.x * sun.texelsPerUnit + sun.eyeX - half);
  let y = abs(position.y * sun.texelsPerUnit + sun.eyeY - half);
  let inside = (half - f32(SUN_FILTER_SIZE + 2) - select(x, y, y > x)) * (1.0 / (half * CASCADE_SEAM));
  let holds = inside > vec4(0.0);

  var lit = 0.0;
  var unspent = 1.0;
  let finest = select(select(select(3u, 2u, holds.z), 1u, holds.y), 0u, holds.x);
  for (var index = min(finest, sun.last); (index <= sun.last) & (unspent > 0.0); index++) {
    let share = unspent * select(withinUnit(ofCascade(inside, index)), 1.0, index == sun.last);
    lit += share * litInCascade(sun, index, position, facing);
    unspent -= share;
  }
  return lit;
}

// The share of the sun that reaches a point.
fn sunlight(sun: Cascades, hit: Hit, receives: u32) -> f32 {
  if !HAS_SUN_SHADOW {
    return 1.0;
  }
  let position = sun.lightFromRelative * hit.position;
  let lit = litInCascades(sun, position, sun.lightFromRelative * hit.normal);
  // What is out of the maps' reach may lie beside the widest.
  let half = f32(sun.size) * 0.5;
  let inWidest = position.xy * sun.texelsPerUnit.w + vec2(sun.eyeX.w, sun.eyeY.w);
  return select(1.0, lit, ((receives & SUN_SHADOW_BIT) != 0u) & all(abs(inWidest - half) < vec2(half)));
}

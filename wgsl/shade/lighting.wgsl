// The light that reaches a point: from the sun, the sky and the scene's lights.

import load::{LIGHT_WORDS, loadLight, loadTransform};
import package::records::scene::SUN_SHADOW_BIT;
import package::shade::brdf::{brdfOf, INVERSE_PI, reflectDirect};
import package::shade::display::keptByToneMap;
import package::shade::surface::{BakedLight, Surface};
import package::shadow::projector_shadows::shadowByProjectors;
import package::shadow::receiver::liftedHit;
import package::shadow::sun_shadow::{Cascades, cascades, HAS_SUN_SHADOW, sunlight};
import package::shared::hit::{Hit, unitOr};
import package::shared::limits::{atLeast, withinUnit};
import package::shared::view::relativePosition;

override HAS_LIGHTS: bool;

struct Lighting {
  toSun: vec3f,
  // The address of the Lights.
  lights: u32,
  // In lux.
  sun: vec3f,
  lightCount: u32,
  // Radiance from straight above and straight below.
  sky: vec3f,
  // From 0 to 1, with the ticks.
  glintPhase: f32,
  ground: vec3f,
  // What a white quad gives off at the highest block light level.
  blockLight: vec3f,
}

var<uniform> lighting: Lighting;

// How one instance is lit. A thread reads it once for all its pixels.
struct Setting {
  light: Lighting,
  cascades: Cascades,
  // Its Transform's mask.
  receives: u32,
}

fn settingOf(receives: u32) -> Setting {
  return Setting(lighting, cascades, receives);
}

struct Incoming {
  toLight: vec3f,
  lux: vec3f,
}

fn incomingLight(index: u32, position: vec3f) -> Incoming {
  let light = loadLight(lighting.lights + index * LIGHT_WORDS);
  let transform = loadTransform(light.transform);
  let back = unitOr(transform.z, vec3(0.0, 0.0, 1.0));
  let offset = relativePosition(transform.cell, transform.fraction) - position;
  let toLight = unitOr(offset, back);
  let squared = dot(offset, offset);
  let reach = squared * light.inverseRange * light.inverseRange;
  let cone = withinUnit(dot(back, toLight) * light.coneScale + light.coneOffset);
  let falloff = withinUnit(1.0 - reach * reach) * cone * cone / atLeast(squared, 1e-8);
  let directional = light.directional != 0u;
  let strength = select(select(falloff, 1.0, directional), 0.0, transform.hidden != 0u);
  return Incoming(select(toLight, back, directional), light.intensity * strength);
}

// The sky fades to the ground across the horizon: sharply in a mirror, and over the whole sphere for a matte surface.
fn skyRadiance(light: Lighting, height: f32, roughness: f32) -> vec3f {
  return mix(light.ground, light.sky, withinUnit(0.5 + 0.5 * height / mix(0.15, 1.0, roughness)));
}

// A facet that faces away from the sun is in its own shadow, while a smooth normal on it may still face the sun. So
// the light fades out early, by as much as the two normals differ, or facets would show as steps.
fn pastTerminator(light: Lighting, surface: Surface, hit: Hit, receives: u32) -> f32 {
  let reach = min(2.0 * distance(surface.smoothNormal, hit.normal), 0.4) + 1e-4;
  return select(smoothstep(0.0, reach, dot(surface.smoothNormal, light.toSun)), 1.0, (receives & SUN_SHADOW_BIT) == 0u);
}

fn lightMesh(setting: Setting, surface: Surface, hit: Hit) -> vec3f {
  let light = setting.light;
  let receives = setting.receives;
  let brdf = brdfOf(surface, hit.toEye);
  let mirrored = mix(2.0 * brdf.facing * brdf.normal.y - brdf.toEye.y, brdf.normal.y, brdf.roughness * brdf.roughness);
  let ambient = brdf.diffuse * mix(light.ground, light.sky, 0.5 + 0.5 * brdf.normal.y)
    + brdf.specularAlbedo * skyRadiance(light, mirrored, brdf.roughness);
  let receiver = liftedHit(hit);
  var direct = reflectDirect(brdf, light.toSun) * light.sun * sunlight(setting.cascades, receiver, receives);
  if HAS_SUN_SHADOW {
    direct *= pastTerminator(light, surface, hit, receives);
  }
  if HAS_LIGHTS {
    for (var index = 0u; index < light.lightCount; index++) {
      let incoming = incomingLight(index, hit.position);
      direct += reflectDirect(brdf, incoming.toLight) * incoming.lux;
    }
  }
  return shadowByProjectors(surface, ambient * surface.occlusion, direct, receiver, receives);
}

// From a light level to brightness: each level down is dimmer by more than the one before.
fn levelBrightness(level: f32) -> f32 {
  return level * level / (2.0 - level);
}

// Quads are matte. The sky's level says how much of the sky gets to them; with no shadow map, of the sun too.
fn lightQuad(setting: Setting, surface: Surface, baked: BakedLight, hit: Hit) -> vec3f {
  let light = setting.light;
  let receives = setting.receives;
  // A sealed cave is not quite black.
  const GLOOM = 0.02;
  let daylight = levelBrightness(baked.sky);
  let sky = light.sky * mix(GLOOM, 1.0, daylight);
  let exposure = select(daylight * daylight, withinUnit(baked.sky * 4.0), HAS_SUN_SHADOW);
  var lux = light.sun * (atLeast(dot(surface.normal, light.toSun), 0.0) * exposure * sunlight(setting.cascades, hit, receives));
  // Block light fades as the day brightens: added in full, it would wash out flames and all around them.
  let dusk = withinUnit(1.0 - sky.g - lux.g * INVERSE_PI);
  let ambient = sky + light.blockLight * (levelBrightness(baked.block) * dusk);
  if HAS_LIGHTS {
    for (var index = 0u; index < light.lightCount; index++) {
      let incoming = incomingLight(index, hit.position);
      lux += incoming.lux * atLeast(dot(surface.normal, incoming.toLight), 0.0);
    }
  }
  let color = surface.baseColor.rgb * surface.occlusion;
  let direct = color * lux * INVERSE_PI;
  // Tone mapping takes away a reflection, which a matte surface lacks: left alone, it would crush every dark colour.
  let matte = keptByToneMap(color * ambient * baked.shade + direct);
  let lit = shadowByProjectors(surface, matte - direct, direct, hit, receives);
  return select(lit, color * baked.shade + surface.emissive, surface.unlit);
}

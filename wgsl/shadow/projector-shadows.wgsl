// The shadows of ShadowHelpers. Such a shadow does not dim one light: it changes how its receivers are lit.

import package::shade::display::keptByToneMap;
import package::shade::surface::Surface;
import package::shadow::pcf::{litShare, MAX_SHADOW_SLOPE, ShadowLookup};
import package::shared::hit::{Hit, unitOr};

const MAX_PROJECTORS = 8u;
// The cosine from which a surface counts as fully facing a projector: about 9 degrees of grazing.
const TERMINATOR = 0.15;

override PROJECTOR_COUNT: u32;

struct Projection {
  // Homogeneous: texels from the map's corner, and depth.
  mapFromRelative: mat4x4f,
  // Homogeneous: w is 0 for an orthographic projector.
  light: vec4f,
  // What lights a surface in the shadow.
  ambient: vec3f,
  // Its bit in a Transform's masks.
  bit: u32,
  start: i32,
  size: i32,
  filterSize: i32,
  // A texel's width where w is 1, and the bias, both in the world's units.
  texel: f32,
  bias: f32,
  // In texels from the map's edge: where shadows start, and how far they take to reach full strength.
  border: f32,
  fade: f32,
  // 1 to keep the lights, and the emissive colour, in the shadow.
  keepsLights: f32,
  keepsEmissive: f32,
}

var<uniform> projections: array<Projection, MAX_PROJECTORS>;

// How deep in one projector's shadow a point is, from 0 to 1.
fn projectorShadow(projection: Projection, hit: Hit, normal: vec3f, smoothNormal: vec3f) -> f32 {
  let toLight = unitOr(projection.light.xyz - hit.position * projection.light.w, normal);
  let facing = dot(normal, toLight);
  let texel = projection.texel * (projection.mapFromRelative * vec4(hit.position, 1.0)).w;
  let clip = projection.mapFromRelative * vec4(hit.position + normal * texel + toLight * projection.bias, 1.0);
  let at = clip.xyz / clip.w;

  // How the place in the map changes along the surface, with a grazing one tilted back to the steepest slope.
  let tilted = normal + toLight * max(1.0 / MAX_SHADOW_SLOPE - facing, 0.0);
  let across = unitOr(cross(tilted, hit.edges[0]), vec3f());
  let steps = projection.mapFromRelative * mat2x4(vec4(across, 0.0), vec4(cross(tilted, across), 0.0));
  let plane = cross(steps[0].xyz - at * steps[0].w, steps[1].xyz - at * steps[1].w);
  let slope = select(-plane.xy / plane.z, vec2f(), plane.z == 0.0);

  let half = f32(projection.size) * 0.5;
  let margin = half - max(abs(at.x - half), abs(at.y - half)) - projection.border;
  let reached = (clip.w > 0.0) & (at.z >= 0.0) & (at.z <= 1.0) & (margin > 0.0);
  let lookup = ShadowLookup(
    projection.start,
    projection.size,
    select(vec2(half), at.xy, reached),
    at.z * (1.0 + 5e-7),
    slope,
  );
  // A surface turns into its own shadow gradually, before the facets that face away would show as steps.
  let lit = litShare(lookup, projection.filterSize) * smoothstep(0.0, TERMINATOR, dot(smoothNormal, toLight));
  return select(0.0, (1.0 - lit) * saturate(margin / max(projection.fade, 1e-6)), reached);
}

// All that a surface sends to the eye, given what it reflects of ambient and of direct light.
fn shadowByProjectors(surface: Surface, ambient: vec3f, direct: vec3f, hit: Hit, receives: u32) -> vec3f {
  var radiance = ambient + direct + surface.emissive;
  if PROJECTOR_COUNT > 0u {
    let normal = hit.normal;
    for (var index = 0u; index < PROJECTOR_COUNT; index++) {
      let projection = projections[index];
      let inShadow = keptByToneMap(surface.baseColor.rgb * projection.ambient * surface.occlusion)
        + direct * projection.keepsLights + surface.emissive * projection.keepsEmissive;
      let shadow = select(
        0.0,
        projectorShadow(projection, hit, normal, surface.normal),
        (receives & projection.bit) != 0u,
      );
      radiance = mix(radiance, min(radiance, inShadow), shadow);
    }
  }
  return radiance;
}

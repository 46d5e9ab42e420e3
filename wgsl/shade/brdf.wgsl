// How a metallic-roughness surface reflects: Lambert plus GGX, with height-correlated masking.

import package::shade::surface::Surface;
import package::shared::hit::unitOr;
import package::shared::limits::{atLeast, atMost};

const INVERSE_PI = 0.3183098862;
// Smoother surfaces would reflect a punctual light into less than a pixel.
const MIN_ROUGHNESS = 0.0525;

struct Brdf {
  diffuse: vec3f,
  // The reflectance head on.
  specular: vec3f,
  // The share of an even surrounding that the specular lobe reflects.
  specularAlbedo: vec3f,
  // Gives back the light that bounces more than once between a rough surface's facets.
  compensation: vec3f,
  roughness: f32,
  normal: vec3f,
  toEye: vec3f,
  facing: f32,
}

fn brdfOf(surface: Surface, toEye: vec3f) -> Brdf {
  let specular = mix(vec3(0.04), surface.baseColor.rgb, surface.metallic);
  let roughness = atLeast(surface.roughness, MIN_ROUGHNESS);
  let facing = atLeast(dot(surface.normal, toEye), 1e-4);
  // Karis's fit to the split-sum integral: a scale and a bias for the reflectance.
  let fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
  let terms = vec2(-1.04, 1.04) * (atMost(fit.x * fit.x, exp2(-9.28 * facing)) * fit.x + fit.y) + fit.zw;
  // What one bounce returns of a single light, fitted to the integral of this lobe.
  let returned = 1.0 - 0.69 * roughness * roughness * roughness * facing;
  return Brdf(
    surface.baseColor.rgb * (1.0 - surface.metallic),
    specular,
    (specular * terms.x + terms.y) * (1.0 + specular * (1.0 / (terms.x + terms.y) - 1.0)),
    1.0 + specular * (1.0 / returned - 1.0),
    roughness,
    surface.normal,
    toEye,
    facing,
  );
}

fn fifthPower(x: f32) -> f32 {
  return x * x * x * x * x;
}

// The radiance toward the eye for each lux from one direction.
fn reflectDirect(brdf: Brdf, toLight: vec3f) -> vec3f {
  let halfway = unitOr(toLight + brdf.toEye, brdf.normal);
  let lit = atLeast(dot(brdf.normal, toLight), 0.0);
  let aligned = dot(brdf.normal, halfway);
  let alpha2 = brdf.roughness * brdf.roughness * brdf.roughness * brdf.roughness;
  let spread = atLeast(aligned * aligned * (alpha2 - 1.0) + 1.0, alpha2);
  let masking = lit * sqrt(alpha2 + (1.0 - alpha2) * brdf.facing * brdf.facing)
    + brdf.facing * sqrt(alpha2 + (1.0 - alpha2) * lit * lit);
  let fresnel = mix(brdf.specular, vec3(1.0), fifthPower(1.0 - dot(brdf.toEye, halfway)));
  return (brdf.diffuse + fresnel * brdf.compensation * (0.5 * alpha2 / (spread * spread * masking)))
    * (lit * INVERSE_PI);
}

// In: distances. Out: packed cells, whose occlusion is how far nearby points rise above the surface's plane.
// The cells of each 4x4 block take different samples, for the next step to average.

import package::post::frame::{clampToGrid, gridIndex, POST_FAR, POST_TILE, postFrame, unprojectUv};
import package::post::ao_grid::{heightAt, packCell, radiusAt, texelOfCell};
import package::post::spiral::turnedByGoldenAngle;

const AO_SAMPLES = 8;
// The sine of the angle below which a point counts as part of the surface: facets and rounding must not shade it.
const AO_BIAS = 0.1;

var<storage> distances: array<f32>;
var<storage, read_write> noisy: array<u32>;

fn positionOfCell(cell: vec2i) -> vec3f {
  let texel = texelOfCell(clampToGrid(cell, postFrame.depthGrid));
  let uv = (vec2f(texel) + 0.5) / vec2f(postFrame.depthSize);
  return unprojectUv(uv, distances[gridIndex(cell, postFrame.depthGrid)]);
}

// Toward the neighbour that is nearer in depth, since the other may lie across an outline.
fn tangent(cell: vec2i, centre: vec3f, axis: vec2i) -> vec3f {
  let forth = positionOfCell(cell + axis) - centre;
  let back = centre - positionOfCell(cell - axis);
  let useForth = any(cell < axis) | (all(cell + axis < postFrame.depthGrid) & (abs(forth.z) < abs(back.z)));
  let chosen = select(back, forth, useForth);
  return chosen * inverseSqrt(max(dot(chosen, chosen), 1e-30));
}

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if any(cell >= postFrame.depthGrid) {
    return;
  }
  let centre = positionOfCell(cell);
  let facing = cross(tangent(cell, centre, vec2(0, 1)), tangent(cell, centre, vec2(1, 0)));
  // A projection that mirrors the picture reverses the cross product.
  let normal = facing * inverseSqrt(max(dot(facing, facing), 1e-30)) * sign(postFrame.focal.x * postFrame.focal.y);
  let radius = radiusAt(-centre.z);
  let reach = radius / heightAt(-centre.z) * abs(postFrame.focal / postFrame.focal.y) * vec2f(postFrame.depthGrid);

  let phase = (id.x & 3u) * 4u + (id.y & 3u);
  let angle = f32((phase * 7u) & 15u) * (6.2831853 / 16.0);
  var direction = vec2(cos(angle), sin(angle));
  var sum = 0.0;
  for (var index = 0; index < AO_SAMPLES; index++) {
    // Evenly spaced radii favour what is near, as its solid angle does.
    let outward = (f32(index) + (f32(phase) + 0.5) / 16.0) / f32(AO_SAMPLES);
    let offset = (positionOfCell(cell + vec2i(round(direction * (1.0 + reach * outward)))) - centre) / radius;
    let bounded = clamp(offset, vec3(-2.0), vec3(2.0));
    let squared = dot(bounded, bounded);
    let rise = dot(bounded, normal) * inverseSqrt(max(squared, 1e-12));
    sum += max(rise - AO_BIAS, 0.0) * saturate(1.0 - 0.5 * squared);
    direction = turnedByGoldenAngle(direction);
  }
  let occlusion = select(sum / f32(AO_SAMPLES), 0.0, -centre.z >= POST_FAR);
  noisy[gridIndex(cell, postFrame.depthGrid)] = packCell(-centre.z, occlusion);
}

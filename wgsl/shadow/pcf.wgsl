// Percentage-closer filtering of a shadow map.

// All maps, end to end. A larger depth is nearer the light.
var<storage> shadowMaps: array<f32>;

// A receiver's slope is believed up to this many texels of depth for a texel across: about 5 degrees of grazing.
const MAX_SHADOW_SLOPE = 12.0;

struct ShadowLookup {
  // Where the map starts, and its side, which is also its row stride.
  start: i32,
  size: i32,
  // In texels from the map's corner.
  at: vec2f,
  depth: f32,
  // How the receiver's own depth changes from texel to texel.
  slope: vec2f,
}

// The lit share of (2 * reach + 1)^2 texels. The outer ones count by how much of them a window of 2 * reach texels
// covers, so the result is continuous. A texel uphill is compared with the receiver's plane there, which is what
// keeps a flat surface from shadowing itself with no bias to speak of.
fn litShareOfAny(lookup: ShadowLookup, reach: i32) -> f32 {
  let center = clamp(vec2i(lookup.at), vec2(reach), vec2(lookup.size - 1 - reach));
  let first = vec2f(center - reach) + 0.5 - lookup.at;
  let half = max(f32(reach), 1.0) + 0.5;
  var sums = vec2f();
  var row = lookup.start + (center.y - reach) * lookup.size + center.x - reach;
  // Counted in whole numbers: far from the map, adding 1 no longer changes a float.
  for (var line = 0; line <= 2 * reach; line++) {
    let y = first.y + f32(line);
    var x = first.x;
    var rowSums = vec2f();
    for (var texel = row; texel <= row + 2 * reach; texel++) {
      let rise = lookup.slope.x * x + lookup.slope.y * y;
      let lit = shadowMaps[texel] <= lookup.depth + select(0.0, rise, rise > 0.0);
      let weight = saturate(half - abs(x));
      rowSums += vec2(select(0.0, weight, lit), weight);
      x += 1.0;
    }
    sums += rowSums * saturate(half - abs(y));
    row += lookup.size;
  }
  return sums.x / max(sums.y, 1e-6);
}

fn litInRow(lookup: ShadowLookup, row: i32, rises: vec3f) -> vec3f {
  let stored = vec3(shadowMaps[row], shadowMaps[row + 1], shadowMaps[row + 2]);
  return select(vec3(0.0), vec3(1.0), stored <= lookup.depth + select(vec3f(), rises, rises > vec3f()));
}

// The same for a reach of 1, the default, with no loops: three times as fast on a software adapter.
fn litShareOfNine(lookup: ShadowLookup) -> f32 {
  let first = clamp(vec2i(lookup.at) - 1, vec2(0), vec2(lookup.size - 3));
  let x = f32(first.x) - lookup.at.x + vec3(0.5, 1.5, 2.5);
  let y = f32(first.y) - lookup.at.y + vec3(0.5, 1.5, 2.5);
  let row = lookup.start + first.y * lookup.size + first.x;
  let rises = lookup.slope.x * x;
  let columns = litInRow(lookup, row, rises + lookup.slope.y * y[0]) * (1.5 + y[0])
    + litInRow(lookup, row + lookup.size, rises + lookup.slope.y * y[1])
    + litInRow(lookup, row + 2 * lookup.size, rises + lookup.slope.y * y[2]) * (1.5 - y[2]);
  return saturate(dot(columns, vec3(1.5 + x[0], 1.0, 1.5 - x[2])) * 0.25);
}

// Where `reach` is a pipeline constant, only one of the two is compiled.
fn litShare(lookup: ShadowLookup, reach: i32) -> f32 {
  if reach == 1 {
    return litShareOfNine(lookup);
  }
  return litShareOfAny(lookup, reach);
}

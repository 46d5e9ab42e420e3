// Library: Timothy Lottes's FXAA. A pixel on an edge finds the ends of its stair step, and blends with the pixel
// across the edge by the share that the true edge would cover.

import package::post::frame::{colorAt, gridIndex, postFrame, PostPixel};
import package::post::light::{premultiplied, straightened};

struct FxaaParameters {
  threshold: f32,
  subpixel: f32,
}

// Edges of less contrast are left alone, however dark.
const FXAA_LEAST_CONTRAST = 0.03;
// In pixels, each way along an edge.
const FXAA_REACH = 24;

var<uniform> parameters: FxaaParameters;
var<storage> lumas: array<f32>;

fn lumaAt(at: vec2i) -> f32 {
  return lumas[gridIndex(at, postFrame.size)];
}

fn lumaRow(at: vec2i) -> vec3f {
  return vec3(lumaAt(at - vec2(1, 0)), lumaAt(at), lumaAt(at + vec2(1, 0)));
}

// How much of the pixel at `at`, whose luma is `own`, belongs to the side at `at + across`, whose luma is `other`.
fn coverage(at: vec2i, across: vec2i, own: f32, other: f32, isEdge: bool) -> f32 {
  let along = abs(across.yx);
  // x looks backward along the edge and y forward. `change` is in the sum of the two sides' lumas.
  var steps = vec2i();
  var change = vec2f();
  var searching = vec2(isEdge);
  for (var reach = 1; any(searching) & (reach <= FXAA_REACH); reach += 1 + reach / 6) {
    let back = at - along * reach;
    let forth = at + along * reach;
    let sums = vec2(lumaAt(back) + lumaAt(back + across), lumaAt(forth) + lumaAt(forth + across));
    steps = select(steps, vec2(reach), searching);
    change = select(change, sums - (own + other), searching);
    searching &= abs(change) < vec2(0.5 * abs(other - own));
  }
  let backIsNearer = steps.x < steps.y;
  // Only where the other side takes over at the nearer end does the true edge cut this pixel.
  let cuts = select(change.y, change.x, backIsNearer) * (other - own) > 0.0;
  let found = !select(searching.y, searching.x, backIsNearer);
  return select(0.0, 0.5 - (f32(min(steps.x, steps.y)) - 0.5) / f32(steps.x + steps.y - 1), cuts & found);
}

fn effect(pixel: PostPixel) -> vec4f {
  const TENT = vec3(1.0, 2.0, 1.0);
  const BEND = vec3(1.0, -2.0, 1.0);
  let above = lumaRow(pixel.at - vec2(0, 1));
  let middle = lumaRow(pixel.at);
  let below = lumaRow(pixel.at + vec2(0, 1));
  let own = middle.y;
  let brightest = max(max(max(above.y, below.y), max(middle.x, middle.z)), own);
  let contrast = brightest - min(min(min(above.y, below.y), min(middle.x, middle.z)), own);
  let isEdge = contrast >= max(FXAA_LEAST_CONTRAST, brightest * parameters.threshold);

  let bendDown = dot(abs(above - 2.0 * middle + below), TENT);
  let bendRight = dot(abs(vec3(dot(above, BEND), dot(middle, BEND), dot(below, BEND))), TENT);
  let isLevel = bendDown >= bendRight;
  let sides = select(middle.xz, vec2(above.y, below.y), isLevel);
  let firstIsSteeper = abs(sides.x - own) >= abs(sides.y - own);
  let across = select(vec2(1, 0), vec2(0, 1), isLevel) * select(1, -1, firstIsSteeper);
  let covered = coverage(pixel.at, across, own, select(sides.y, sides.x, firstIsSteeper), isEdge);

  // A detail as small as a pixel has no edge to follow, and stands out from the mean around it.
  let around = (dot(above + 2.0 * middle + below, TENT) - 4.0 * own) / 12.0;
  let alone = smoothstep(0.0, 1.0, abs(around - own) / max(contrast, 1e-9));
  let share = max(covered, alone * alone * parameters.subpixel);
  let blend = straightened(mix(premultiplied(pixel.color), premultiplied(colorAt(pixel.at + across)), share));
  return select(pixel.color, blend, isEdge);
}

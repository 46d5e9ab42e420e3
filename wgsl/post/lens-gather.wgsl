// In: sharp cells. Out: for each, the light of all whose circles of confusion reach it, and their mean blur.

import package::post::frame::{gridIndex, POST_TILE, postFrame};
import package::post::lens::{colorOfCell, LensCell, lensCell, parameters};
import package::post::spiral::turnedByGoldenAngle;

const LENS_SAMPLES = 32;

var<storage> sharp: array<LensCell>;
var<storage, read_write> soft: array<LensCell>;

// Weighted sums.
struct LensLayer {
  color: vec4f,
  blur: f32,
  weight: f32,
}

fn withCell(layer: LensLayer, color: vec4f, blur: f32, weight: f32) -> LensLayer {
  return LensLayer(layer.color + color * weight, layer.blur + blur * weight, layer.weight + weight);
}

@compute @workgroup_size(POST_TILE, POST_TILE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  let grid = postFrame.halfSize;
  if any(cell >= grid) {
    return;
  }
  let reach = parameters.maxBlur * f32(postFrame.size.y);
  // A cell's light is spread over its circle, of which a sample stands for this much. Both areas leave out pi.
  let area = max(reach * reach / f32(LENS_SAMPLES), 1e-6);
  let centre = sharp[gridIndex(cell, grid)];
  let own = abs(centre.blur);
  var surface = withCell(LensLayer(), colorOfCell(centre), own, area / max(own * own, area));
  var foreground = LensLayer();
  var direction = vec2(1.0, 0.0);
  for (var index = 1; index <= LENS_SAMPLES; index++) {
    let offset = round(direction * (0.5 * reach * sqrt(f32(index) / f32(LENS_SAMPLES))));
    let other = sharp[gridIndex(cell + vec2i(offset), grid)];
    // What lies behind is seen only through this cell's own circle.
    let blur = select(abs(other.blur), own, other.blur > centre.blur);
    let weight = saturate(0.5 * blur - length(offset) + 0.5) * area / max(blur * blur, area);
    let inFront = saturate(min(centre.blur, 0.0) - other.blur - 1.0);
    let color = colorOfCell(other);
    surface = withCell(surface, color, blur, weight * (1.0 - inFront));
    foreground = withCell(foreground, color, blur, weight * inFront);
    direction = turnedByGoldenAngle(direction);
  }
  // The foreground covers as much as it weighs, and the surface fills the rest.
  let rest = saturate(1.0 - foreground.weight);
  let both = withCell(foreground, surface.color / surface.weight, surface.blur / surface.weight, rest);
  soft[gridIndex(cell, grid)] = lensCell(both.color / both.weight, both.blur / both.weight);
}

// Library: darkens each pixel by the occlusion of the four cells around it, of those that lie on its surface.

import package::post::frame::{distanceAt, gridIndex, postFrame, PostPixel};
import package::post::ao_grid::{parameters, radiusAt, weighCell};

var<storage> cells: array<u32>;

fn effect(pixel: PostPixel) -> vec4f {
  let grid = postFrame.depthGrid;
  let away = distanceAt(pixel.at);
  let radius = radiusAt(away);
  let place = pixel.uv * vec2f(grid) - 0.25;
  let cell = vec2i(floor(place));
  let share = fract(place);
  let upper = mix(
    weighCell(cells[gridIndex(cell, grid)], away, radius),
    weighCell(cells[gridIndex(cell + vec2(1, 0), grid)], away, radius),
    share.x,
  );
  let lower = mix(
    weighCell(cells[gridIndex(cell + vec2(0, 1), grid)], away, radius),
    weighCell(cells[gridIndex(cell + 1, grid)], away, radius),
    share.x,
  );
  let sum = mix(upper, lower, share.y);
  let open = saturate(1.0 - parameters.intensity * sum.x / max(sum.y, 1e-4));
  return vec4(pixel.color.rgb * open, pixel.color.a);
}

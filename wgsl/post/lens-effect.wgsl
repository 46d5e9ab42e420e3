// Library: blends each pixel with the blurred cells around it, so that what is in focus keeps its full resolution.

import package::post::frame::{gridIndex, postFrame, PostPixel};
import package::post::lens::{blurAt, colorOfCell, LensCell};
import package::post::light::{premultiplied, straightened};

var<storage> soft: array<LensCell>;

fn effect(pixel: PostPixel) -> vec4f {
  let own = blurAt(pixel.at);
  // A pixel lies a quarter of a cell from the centre of its own, toward three others.
  let cell = pixel.at >> vec2(1u);
  let toward = (pixel.at & vec2(1)) * 2 - 1;
  var color = vec4f();
  var weights = 0.0;
  var spilled = 1e9;
  for (var index = 0; index < 4; index++) {
    let corner = vec2(index & 1, index >> 1u);
    let other = soft[gridIndex(cell + corner * toward, postFrame.halfSize)];
    // Cells that are sharper than this pixel belong to something else, and would give it a halo.
    let alike = saturate((other.blur + 0.1) / (abs(own) + 0.1));
    let weight = f32((3 - 2 * corner.x) * (3 - 2 * corner.y)) * alike * alike;
    color += colorOfCell(other) * weight;
    weights += weight;
    spilled = min(spilled, other.blur);
  }
  let share = smoothstep(0.5, 2.0, max(abs(own), spilled));
  return select(pixel.color, straightened(mix(premultiplied(pixel.color), color / weights, share)), share > 0.0);
}

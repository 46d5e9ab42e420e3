// In: the composited tiles. Out: the same pixels in a target that only a render pass can write, a square for each tile.

import package::blit::blit_records::{BLIT_TILE_SIZE, blitTarget, blitTiles, unpackCorner};
import package::blit::blit_results::resultAt;

struct BlitCorner {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat, either) tile: u32,
}

@vertex
fn placeCorner(@builtin(vertex_index) vertex: u32) -> BlitCorner {
  // Bit n of each mask is x or y of the square's nth vertex.
  let side = (vec2(0x32u, 0x2cu) >> vec2(vertex % 6u)) & vec2(1u);
  let pixel = unpackCorner(blitTiles[vertex / 6u].corner) + side * BLIT_TILE_SIZE;
  let place = vec2f(pixel) / vec2f(blitTarget.size) * 2.0 - 1.0;
  return BlitCorner(vec4(place.x, -place.y, 0.0, 1.0), vertex / 6u);
}

@fragment
fn copyPixel(corner: BlitCorner) -> @location(0) vec4f {
  let within = vec2u(corner.position.xy) % BLIT_TILE_SIZE;
  return resultAt((corner.tile * BLIT_TILE_SIZE + within.y) * BLIT_TILE_SIZE + within.x);
}

// What the host hands over: the blits that show, and the tiles of the target that they touch.

const BLIT_TILE_SIZE = 8u;
// A thread takes a span of four pixels in a row, so that it loads each blit once for all four.
const BLIT_SPAN = 4u;
const BLIT_TILE_SPANS = 16u;

// Flags. Those from BLIT_SHADER_SHIFT up number the blit's shader, from 1.
const BLIT_BGRA = 1u;
const BLIT_OPAQUE = 2u;
const BLIT_KEYED = 4u;
const BLIT_ADDITIVE = 8u;
const BLIT_ACROSS = 16u;
const BLIT_SHADER_SHIFT = 8u;

// A fill is a blit of a white image this many texels square, and a gradient has as many steps.
const BLIT_FILL_SIZE = 256u;

struct BlitRecord {
  // The first pixel that it may touch, and the one past the last, each as x | y << 16.
  bounds: vec2u,
  // Its size in texels.
  size: vec2u,
  // The texel under the first pixel of its first span, and the change with each pixel right and down, in 32.32 fixed
  // point: u's whole part, v's whole part, u's fraction, v's fraction.
  origin: vec4u,
  perColumn: vec4u,
  perRow: vec4u,
  // Texel (u, v) lies at address + dot(strides, (u, v)). A flip is a negative stride.
  strides: vec2i,
  address: u32,
  flags: u32,
  // RGBA bytes, at the first and the last step of the gradient.
  tints: vec2u,
  // The first row of its shader's parameters.
  parameterRow: u32,
}

struct BlitTile {
  // Its first pixel, as x | y << 16.
  corner: u32,
  // Its range of entries, which name blits in the order of drawing.
  first: u32,
  end: u32,
}

struct BlitTarget {
  size: vec2u,
  tileCount: u32,
}

var<uniform> blitTarget: BlitTarget;
var<storage> blitTiles: array<BlitTile>;

fn unpackCorner(corner: u32) -> vec2u {
  return vec2(corner & 0xffffu, corner >> 16u);
}

// The first pixel of a span. Spans are counted through all the touched tiles.
fn spanStart(span: u32) -> vec2u {
  return unpackCorner(blitTiles[span / BLIT_TILE_SPANS].corner) + vec2((span & 1u) * BLIT_SPAN, (span >> 1u) & 7u);
}

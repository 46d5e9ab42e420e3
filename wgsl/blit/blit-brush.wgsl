// From a blit and a pixel to a texel.

import package::blit::blit_records::{
  BLIT_ACROSS, BLIT_ADDITIVE, BLIT_BGRA, BLIT_KEYED, BLIT_OPAQUE, BLIT_SHADER_SHIFT, BLIT_SPAN, BlitRecord, unpackCorner
};

var<storage> texels: array<u32>;

// A record, decoded once for a whole span.
struct BlitBrush {
  left: i32,
  right: i32,
  size: vec2u,
  address: u32,
  strides: vec2i,
  // In bytes: the first tint, and its change with each step of the gradient.
  tint: vec4f,
  tintStep: vec4f,
  across: bool,
  bgra: bool,
  opaque: bool,
  keyed: bool,
  additive: bool,
  shader: u32,
  parameterRow: u32,
}

fn brushOf(blit: BlitRecord) -> BlitBrush {
  let first = unpack4x8unorm(blit.tints.x);
  return BlitBrush(
    i32(unpackCorner(blit.bounds.x).x),
    i32(unpackCorner(blit.bounds.y).x),
    blit.size,
    blit.address,
    blit.strides,
    first * 255.0,
    unpack4x8unorm(blit.tints.y) - first,
    (blit.flags & BLIT_ACROSS) != 0u,
    (blit.flags & BLIT_BGRA) != 0u,
    (blit.flags & BLIT_OPAQUE) != 0u,
    (blit.flags & BLIT_KEYED) != 0u,
    (blit.flags & BLIT_ADDITIVE) != 0u,
    blit.flags >> BLIT_SHADER_SHIFT,
    blit.parameterRow,
  );
}

// The place in the source under a span's first pixel, laid out like `origin`. Fractions are multiplied in halves, to
// keep the carry.
fn locate(blit: BlitRecord, start: vec2u) -> vec4u {
  const HALF = vec2(16u);
  const LOW = vec2(0xffffu);
  let offset = start - unpackCorner(blit.bounds.x & ~(BLIT_SPAN - 1u));
  let low = (blit.origin.zw & LOW) + (blit.perColumn.zw & LOW) * offset.x + (blit.perRow.zw & LOW) * offset.y;
  let high = (blit.origin.zw >> HALF) + (blit.perColumn.zw >> HALF) * offset.x + (blit.perRow.zw >> HALF) * offset.y;
  let wrapped = blit.origin + blit.perColumn * offset.x + blit.perRow * offset.y;
  return vec4(wrapped.xy + ((high + (low >> HALF)) >> HALF), wrapped.zw);
}

fn stepRight(blit: BlitRecord, place: vec4u) -> vec4u {
  let wrapped = place + blit.perColumn;
  return vec4(wrapped.xy + vec2u(wrapped.zw < place.zw), wrapped.zw);
}

// From 0 to 1.
fn loadTexel(brush: BlitBrush, at: vec2i) -> vec4f {
  let word = texels[brush.address + u32(dot(brush.strides, at))];
  let texel = unpack4x8unorm(word);
  let keyedOut = brush.keyed & ((word & 0xf0f0f0u) == 0u);
  return vec4(select(texel.rgb, texel.bgr, brush.bgra), select(select(texel.a, 1.0, brush.opaque), 0.0, keyedOut));
}

fn tintAt(brush: BlitBrush, at: vec2i) -> vec4f {
  return round(brush.tint + brush.tintStep * f32(select(at.y, at.x, brush.across)));
}

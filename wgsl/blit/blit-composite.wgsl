// In: the target, the blits, and each touched tile's list of them. Out: those tiles' new pixels, in a buffer, since a
// kernel cannot read and write one texture. An OVERLAY starts from clear pixels, for a target that cannot be read.
//
// Variants: OVERLAY
// Offers: BlitFragment, sourceTexel

import package::blit::blit_blend::{BLIT_LINEAR, blendTexel};
import package::blit::blit_brush::{BlitBrush, brushOf, loadTexel, locate, stepRight, tintAt};
import package::blit::blit_records::{BLIT_TILE_SPANS, BlitRecord, blitTarget, blitTiles, spanStart, unpackCorner};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

override BLIT_SHADED: bool;

@if(!OVERLAY) var backdrop: texture_2d<f32>;
var<storage> records: array<BlitRecord>;
var<storage> entries: array<u32>;
var<storage> parameterRows: array<vec4f>;
var<storage, read_write> spans: array<vec4u>;

// For `sourceTexel`, which users call with nothing but a place.
var<private> ashlar_brush: BlitBrush;

struct BlitFragment {
  color: vec4f,
  tint: vec4f,
  uv: vec2f,
  texel: vec2i,
  size: vec2i,
  pixel: vec2i,
}

fn userHook(shader: u32, row: u32, fragment: BlitFragment) -> vec4f { return fragment.color; }

fn parameterAt(row: u32) -> vec4f {
  return parameterRows[row];
}

fn sourceTexel(at: vec2i) -> vec4f {
  return loadTexel(ashlar_brush, clamp(at, vec2(0), vec2i(ashlar_brush.size) - 1));
}

fn drawPixel(brush: BlitBrush, held: vec4f, pixel: vec2i, place: vec4u) -> vec4f {
  let covered = (pixel.x >= brush.left) & (pixel.x < brush.right) & all(place.xy < brush.size);
  let at = vec2i(select(vec2u(), place.xy, covered));
  let tint = tintAt(brush, at);
  var color = round(loadTexel(brush, at) * tint);
  if BLIT_SHADED {
    let uv = (vec2f(at) + vec2f(place.zw) / 4294967296.0) / vec2f(brush.size);
    let fragment = BlitFragment(color / 255.0, tint / 255.0, uv, at, vec2i(brush.size), pixel);
    color = round(saturate(userHook(brush.shader, brush.parameterRow, fragment)) * 255.0);
  }
  return blendTexel(held, vec4(color.rgb, select(0.0, color.a, covered)), brush.additive);
}

fn drawSpan(blit: BlitRecord, held: mat4x4f, start: vec2u) -> mat4x4f {
  let brush = brushOf(blit);
  if BLIT_SHADED {
    ashlar_brush = brush;
  }
  let first = locate(blit, start);
  let second = stepRight(blit, first);
  let third = stepRight(blit, second);
  return mat4x4f(
    drawPixel(brush, held[0], vec2i(start), first),
    drawPixel(brush, held[1], vec2i(start) + vec2(1, 0), second),
    drawPixel(brush, held[2], vec2i(start) + vec2(2, 0), third),
    drawPixel(brush, held[3], vec2i(start) + vec2(3, 0), stepRight(blit, third)),
  );
}

// The first entry from `start` whose blit reaches the span at `pixel`, or `end`.
fn nextEntry(start: u32, end: u32, pixel: vec2u) -> u32 {
  var entry = start;
  loop {
    let bounds = records[entries[entry]].bounds;
    let reaches = all(pixel + vec2(3u, 0u) >= unpackCorner(bounds.x)) & all(pixel < unpackCorner(bounds.y));
    if reaches | (entry >= end) {
      break;
    }
    entry++;
  }
  return entry;
}

fn loadPixel(start: vec2u, column: u32) -> vec4f {
  @if(OVERLAY) let held = vec4f();
  @if(!OVERLAY) let held = textureLoad(backdrop, start + vec2(column, 0u), 0);
  return select(round(held * 255.0), held, BLIT_LINEAR);
}

fn packHalves(color: vec4f) -> vec2u {
  return vec2(pack2x16float(color.rg), pack2x16float(color.ba));
}

fn packBytes(color: vec4f) -> u32 {
  return pack4x8unorm(color * (1.0 / 255.0));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let span = threadIndex(thread);
  if span / BLIT_TILE_SPANS >= blitTarget.tileCount {
    return;
  }
  // Binds the parameters whether or not a shader reads any.
  _ = &parameterRows;
  let tile = blitTiles[span / BLIT_TILE_SPANS];
  let start = spanStart(span);
  var row = mat4x4f(loadPixel(start, 0u), loadPixel(start, 1u), loadPixel(start, 2u), loadPixel(start, 3u));

  var entry = nextEntry(tile.first, tile.end, start);
  while entry < tile.end {
    row = drawSpan(records[entries[entry]], row, start);
    entry = nextEntry(entry + 1u, tile.end, start);
  }

  if BLIT_LINEAR {
    spans[span * 2u] = vec4(packHalves(row[0]), packHalves(row[1]));
    spans[span * 2u + 1u] = vec4(packHalves(row[2]), packHalves(row[3]));
  } else {
    spans[span] = vec4(packBytes(row[0]), packBytes(row[1]), packBytes(row[2]), packBytes(row[3]));
  }
}

// In: the target, the blits, and each touched tile's list of them. Out: those tiles' new pixels, in a buffer, since a
// kernel cannot read and write one texture. An OVERLAY starts from clear pixels, for a target that cannot be read.
//
// Variants: OVERLAY
// Offers: BlitFragment, sourceTexel

import package::blit::blit_blend::{BLIT_LINEAR, blendTexel, over255};
import package::blit::blit_records::{
  BLIT_ACROSS, BLIT_ADDITIVE, BLIT_BGRA, BLIT_KEYED, BLIT_OPAQUE, BLIT_SHADER_SHIFT, BLIT_TILE_SPANS, BlitRecord,
  blitTarget, blitTiles, spanStart, unpackCorner
};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

override BLIT_SHADED: bool;

@if(!OVERLAY) var backdrop: texture_2d<f32>;
var<storage> records: array<BlitRecord>;
var<storage> entries: array<u32>;
var<storage> texels: array<u32>;
var<storage> parameterRows: array<vec4f>;
var<storage, read_write> spans: array<vec4u>;

var<private> ashlar_current: BlitRecord;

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

fn hasFlag(flag: u32) -> bool {
  return (ashlar_current.flags & flag) != 0u;
}

fn bytesOf(word: u32) -> vec4f {
  return vec4f(vec4i((vec4(word) >> vec4(0u, 8u, 16u, 24u)) & vec4(0xffu)));
}

fn loadTexel(at: vec2i) -> vec4f {
  let word = texels[ashlar_current.address + u32(dot(ashlar_current.strides, at))];
  let bytes = bytesOf(word | select(0u, 0xff000000u, hasFlag(BLIT_OPAQUE)));
  let keyedOut = hasFlag(BLIT_KEYED) & ((word & 0xf0f0f0u) == 0u);
  return vec4(select(bytes.rgb, bytes.bgr, hasFlag(BLIT_BGRA)), select(bytes.a, 0.0, keyedOut));
}

fn sourceTexel(at: vec2i) -> vec4f {
  return loadTexel(clamp(at, vec2(0), vec2i(ashlar_current.size) - 1)) / 255.0;
}

// The texel under a pixel, and 16 bits of the place within it. Fractions are multiplied in halves, to keep the carry.
fn locate(offset: vec2u) -> vec4u {
  let blit = ashlar_current;
  let fractions = array(blit.origin.zw, blit.perColumn.zw, blit.perRow.zw);
  const HALF = vec2(16u);
  const LOW = vec2(0xffffu);
  let low = (fractions[0] & LOW) + (fractions[1] & LOW) * offset.x + (fractions[2] & LOW) * offset.y;
  let high = (fractions[0] >> HALF) + (fractions[1] >> HALF) * offset.x + (fractions[2] >> HALF) * offset.y;
  let carried = high + (low >> HALF);
  let whole = blit.origin.xy + blit.perColumn.xy * offset.x + blit.perRow.xy * offset.y;
  return vec4(whole + (carried >> HALF), carried & LOW);
}

fn drawPixel(held: vec4f, pixel: vec2u) -> vec4f {
  let blit = ashlar_current;
  let corner = unpackCorner(blit.bounds.x);
  let place = locate(pixel - corner);
  let covered = (pixel.x >= corner.x) & (pixel.x < unpackCorner(blit.bounds.y).x) & all(place.xy < blit.size);
  let at = vec2i(select(vec2u(), place.xy, covered));

  let along = f32(min(select(at.y, at.x, hasFlag(BLIT_ACROSS)), 255));
  let tint = over255(bytesOf(blit.tints.x) * (255.0 - along) + bytesOf(blit.tints.y) * along);
  var color = over255(loadTexel(at) * tint);
  if BLIT_SHADED {
    let uv = (vec2f(at) + vec2f(place.zw) / 65536.0) / vec2f(blit.size);
    let fragment = BlitFragment(color / 255.0, tint / 255.0, uv, at, vec2i(blit.size), vec2i(pixel));
    color = round(saturate(userHook(blit.flags >> BLIT_SHADER_SHIFT, blit.parameterRow, fragment)) * 255.0);
  }
  return blendTexel(held, vec4(color.rgb, select(0.0, color.a, covered)), hasFlag(BLIT_ADDITIVE));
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

fn loadPixel(pixel: vec2u) -> vec4f {
  @if(OVERLAY) let held = vec4f();
  @if(!OVERLAY) let held = textureLoad(backdrop, pixel, 0);
  return select(round(held * 255.0), held, BLIT_LINEAR);
}

fn packHalves(color: vec4f) -> vec2u {
  return vec2(pack2x16float(color.rg), pack2x16float(color.ba));
}

fn packBytes(color: vec4f) -> u32 {
  return pack4x8unorm(color / 255.0);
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
  let at = array(start, start + vec2(1u, 0u), start + vec2(2u, 0u), start + vec2(3u, 0u));
  var row = mat4x4f(loadPixel(at[0]), loadPixel(at[1]), loadPixel(at[2]), loadPixel(at[3]));

  var entry = nextEntry(tile.first, tile.end, start);
  // The test comes last: a software adapter runs a loop's body once more after a test at its top has failed.
  if entry < tile.end {
    loop {
      ashlar_current = records[entries[entry]];
      row = mat4x4f(
        drawPixel(row[0], at[0]), drawPixel(row[1], at[1]), drawPixel(row[2], at[2]), drawPixel(row[3], at[3]),
      );
      entry = nextEntry(entry + 1u, tile.end, start);
      continuing {
        break if entry >= tile.end;
      }
    }
  }

  if BLIT_LINEAR {
    spans[span * 2u] = vec4(packHalves(row[0]), packHalves(row[1]));
    spans[span * 2u + 1u] = vec4(packHalves(row[2]), packHalves(row[3]));
  } else {
    spans[span] = vec4(packBytes(row[0]), packBytes(row[1]), packBytes(row[2]), packBytes(row[3]));
  }
}

// In: each pixel's shaded fragments, and what lies behind them. Out: the pixel, blended in linear light, and the id of
// the nearest surface, for picking. The thread of the fragment that heads a list does that pixel's work.
//
// Variants: HALF

import package::queue::queues::{QUEUE_FRAGMENTS, queueLength};
import package::raster::depth::DEPTH_SLACK;
import package::shade::display::{decoded, display, fromRadiance, fromUnlit};
import package::shade::sort_fragments::{fragments, sortList};
import package::shared::fragment::{Fragment, NO_FRAGMENT, Shade, unpackShade};
import package::shared::limits::atLeast;
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{pixelIndex, unpackPixel};
import package::shared::visible::NO_TRIANGLE;

// Whether the picture held more than one colour before this view.
override READS_EARLIER: bool;

struct Backdrop {
  // That one colour, as the picture holds it but linear.
  color: vec4f,
}

var<uniform> backdrop: Backdrop;
var earlier: texture_2d<f32>;
var<storage> pixelHeads: array<u32>;
var<storage> depths: array<i32>;
var<storage> opaqueShades: array<vec2u>;
var<storage, read_write> ids: array<u32>;

// Premultiplied sums. Lit layers are tone mapped together, and unlit ones and the backdrop not at all.
struct Blend {
  lit: vec4f,
  unlit: vec4f,
}

fn under(front: Blend, shade: Shade) -> Blend {
  let layer = vec4(shade.radiance, 1.0) * (shade.alpha * atLeast(1.0 - front.lit.a - front.unlit.a, 0.0));
  return Blend(front.lit + select(layer, vec4f(), shade.unlit), front.unlit + select(vec4f(), layer, shade.unlit));
}

fn isInFront(fragment: Fragment, depth: i32, id: u32) -> bool {
  return select((fragment.depth > depth), (fragment.id > id), abs(fragment.depth - depth) <= DEPTH_SLACK);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let index = threadIndex(thread);
  let pixel = unpackPixel(fragments[index].pixel);
  let at = pixelIndex(pixel);
  if (index >= queueLength(QUEUE_FRAGMENTS)) | (pixelHeads[at] != index + 1u) {
    return;
  }
  let opaqueId = ids[at];
  let opaqueDepth = depths[at];

  var blend: Blend;
  var nearest = NO_TRIANGLE;
  // The list is sorted by exact depth. A fragment waits for any just behind it that ties with it and is later.
  var link = sortList(index + 1u);
  var waiting = fragments[link - 1u];
  while link != NO_FRAGMENT {
    link = fragments[link - 1u].next;
    var fragment = fragments[link - 1u];
    if (link == NO_FRAGMENT) | !isInFront(fragment, waiting.depth, waiting.id) {
      let next = fragment;
      fragment = waiting;
      waiting = next;
    }
    var shade = unpackShade(fragment.shade);
    shade.alpha = select(0.0, shade.alpha, isInFront(fragment, opaqueDepth, opaqueId));
    blend = under(blend, shade);
    nearest = select(nearest, fragment.id, (nearest == NO_TRIANGLE) & (shade.alpha > 0.0));
  }

  let opaque = unpackShade(opaqueShades[at]);
  let bare = opaqueId == NO_TRIANGLE;
  blend = under(blend, Shade(select(opaque.radiance, vec3f(), bare), select(1.0, 0.0, bare), opaque.unlit));
  var behind = backdrop.color;
  if READS_EARLIER {
    behind = decoded(textureLoad(earlier, pixel, 0));
  }
  let uncovered = behind.a * atLeast(1.0 - blend.lit.a - blend.unlit.a, 0.0);
  let alpha = blend.lit.a + blend.unlit.a + uncovered;
  let color = fromRadiance(blend.lit.rgb / atLeast(blend.lit.a, 1e-9)) * blend.lit.a
    + fromUnlit(blend.unlit.rgb / atLeast(blend.unlit.a, 1e-9)) * blend.unlit.a + behind.rgb * uncovered;
  display(pixel, vec4(color / atLeast(alpha, 1e-9), alpha));
  ids[at] = select(nearest, opaqueId, nearest == NO_TRIANGLE);
}

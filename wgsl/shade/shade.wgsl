// In: one batch's list. Each item is shaded once, from its triangle's id. Out: pixels of the picture, or (BLEND) the
// colours of fragments.
//
// Variants: BLEND, QUADS, QUADS+BLEND

import package::shade::display::{encoded, fromRadiance, fromUnlit, picture};
import package::shade::lighting::{lightMesh, lightQuad};
import package::shade::mesh_surface::{meshSurface, UNLIT};
import package::shade::quad_surface::quadSurface;
import package::shared::color::decodeSrgbCurve;
import package::shared::fragment::{Fragment, packShade, Shade};
import package::shared::geometry::triangleCorners;
import package::shared::hit::intersect;
import package::shared::records::{CLUSTER_TRIANGLES, SOURCE_QUADS};
import package::shared::samples::{cellSize, HAS_CELLS};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};
import package::shared::view::{fromCenter, pixelIndex, unpackPixel};
import package::shared::visible::{slotOf, triangleOf, ViewInstance, VisibleCluster};

const SHOW_COLOR = 0u;
const SHOW_ALBEDO = 1u;
const SHOW_NORMAL = 2u;
const SHOW_TRIANGLES = 3u;
const SHOW_CLUSTERS = 4u;

override SHOW: u32;
@if(!QUADS) override SOURCE: u32;
// Fragments will be blended over the result, and need it from before tone mapping.
@if(!BLEND) override KEEPS_SHADES: bool;

struct Batch {
  number: u32,
}

var<uniform> batch: Batch;
var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
var<storage> batchEnds: array<u32>;
var<storage> shadeList: array<vec2u>;
@if(BLEND) var<storage, read_write> fragments: array<Fragment>;
@if(!BLEND) var<storage> ids: array<u32>;
@if(!BLEND) var<storage, read_write> opaqueShades: array<vec2u>;

// A bright colour for each number, unlike its neighbours'.
fn labelColor(number: u32) -> vec3f {
  var hash = (number + 1u) * 0x9e3779b1u;
  hash = (hash ^ (hash >> 15u)) * 0x85ebca77u;
  return decodeSrgbCurve(0.2 + 0.8 * unpack4x8unorm(hash ^ (hash >> 13u)).rgb);
}

fn shadeAt(pixel: vec2i, id: u32) -> Shade {
  let cluster = clusters[slotOf(id)];
  let instance = instances[cluster.instance];
  let triangle = triangleOf(id);
  @if(QUADS) const SOURCE = SOURCE_QUADS;
  let center = fromCenter(pixel & -cellSize()) + 0.5 * vec2f(cellSize() - 1);
  let corners = triangleCorners(SOURCE, instance, cluster, triangle);
  let hit = intersect(center, vec2f(cellSize()), corners, instance.relativeFromObject);
  @if(QUADS) let quad = quadSurface(instance, cluster, triangle, hit);
  @if(QUADS) let surface = quad.surface;
  @if(!QUADS) let surface = meshSurface(instance, cluster, triangle, hit);

  // A label must not depend on the slot, which changes as the camera moves.
  let label = cluster.instance * 7919u + cluster.index;
  var shade = Shade(surface.baseColor.rgb, surface.baseColor.a, true);
  if SHOW == SHOW_COLOR {
    @if(QUADS) shade.radiance = lightQuad(surface, quad.baked, hit, instance.receives);
    @if(!QUADS) if !UNLIT {
      shade.radiance = lightMesh(surface, hit, instance.receives);
    }
    shade.unlit = surface.unlit;
  } else if SHOW == SHOW_NORMAL {
    shade.radiance = decodeSrgbCurve(0.5 + 0.5 * surface.normal);
  } else if SHOW == SHOW_TRIANGLES {
    shade.radiance = labelColor(label * CLUSTER_TRIANGLES + triangle);
  } else if SHOW == SHOW_CLUSTERS {
    shade.radiance = labelColor(label);
  }
  return shade;
}

@if(!BLEND)
fn store(pixel: vec2i, color: vec4f, shade: Shade) {
  textureStore(picture, pixel, color);
  if KEEPS_SHADES {
    opaqueShades[pixelIndex(pixel)] = packShade(shade);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let place = threadIndex(thread) + select(batchEnds[batch.number - 1u], 0u, batch.number == 0u);
  if place >= batchEnds[batch.number] {
    return;
  }
  let item = shadeList[place];
  @if(BLEND) fragments[item.x].shade = packShade(shadeAt(unpackPixel(fragments[item.x].pixel), item.y));
  @if(!BLEND) {
    let pixel = unpackPixel(item.x);
    let shade = shadeAt(pixel, item.y);
    let color = encoded(vec4(select(fromRadiance(shade.radiance), fromUnlit(shade.radiance), shade.unlit), 1.0));
    if HAS_CELLS {
      for (var index = 0; index < cellSize().x * cellSize().y; index++) {
        let sample = (pixel & -cellSize()) + vec2(index & 1, index >> 1u);
        if ids[pixelIndex(sample)] == item.y {
          store(sample, color, shade);
        }
      }
    } else {
      store(pixel, color, shade);
    }
  }
}

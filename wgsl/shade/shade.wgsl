// In: one batch's list. A thread fetches an item's triangle once, and shades each of its pixels. Out: pixels of the
// picture, or (BLEND) the colours of fragments.
//
// Variants: HALF, BLEND, QUADS, QUADS+HALF, QUADS+BLEND
// Loops over: opaqueShades

import package::raster::block::firstOf;
import package::records::cluster::CLUSTER_TRIANGLES;
import package::shade::bins::binsOf;
import package::shade::display::{encoded, fromRadiance, fromUnlit, picture};
import package::shade::lighting::{lightMesh, lightQuad, Setting, settingOf};
import package::shade::mesh_surface::{meshFace, MeshFace, meshSurface, UNLIT};
import package::shade::quad_surface::{quadFace, QuadFace, quadSurface};
import package::shared::color::decodeSrgbCurve;
import package::shared::fragment::{Fragment, packShade, Shade};
import package::shared::geometry::triangleCorners;
import package::shared::hit::{Facet, facetOf, intersect};
import package::shared::samples::{cellAround, cellSize, HAS_CELLS};
import package::shared::streams::SOURCE_QUADS;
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
var<storage> binEnds: array<u32>;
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

struct Triangle {
  facet: Facet,
  @if(QUADS) face: QuadFace,
  @if(!QUADS) face: MeshFace,
  setting: Setting,
  label: u32,
}

fn fetchTriangle(id: u32) -> Triangle {
  let cluster = clusters[slotOf(id)];
  let instance = instances[cluster.instance];
  let number = triangleOf(id);
  @if(QUADS) const SOURCE = SOURCE_QUADS;
  let facet = facetOf(triangleCorners(SOURCE, instance, cluster, number), instance.relativeFromObject);
  @if(QUADS) let face = quadFace(instance, cluster, number, facet);
  @if(!QUADS) let face = meshFace(instance, cluster, number, facet);
  // A label must not depend on the slot, which changes as the camera moves.
  let label = cluster.instance * 7919u + cluster.index;
  let shown = select(label, label * CLUSTER_TRIANGLES + number, SHOW == SHOW_TRIANGLES);
  return Triangle(facet, face, settingOf(instance.receives), shown);
}

// `center` is a cell's, in pixels from the picture's centre.
fn shadeAt(triangle: Triangle, center: vec2f) -> Shade {
  let hit = intersect(triangle.facet, center, vec2f(cellSize()));
  @if(QUADS) let quad = quadSurface(triangle.face, hit);
  @if(QUADS) let surface = quad.surface;
  @if(!QUADS) let surface = meshSurface(triangle.face, hit);

  var shade = Shade(surface.baseColor.rgb, surface.baseColor.a, true);
  if SHOW == SHOW_COLOR {
    @if(QUADS) shade.radiance = lightQuad(triangle.setting, surface, quad.baked, hit);
    @if(!QUADS) if !UNLIT {
      shade.radiance = lightMesh(triangle.setting, surface, hit);
    }
    shade.unlit = surface.unlit;
  } else if SHOW == SHOW_NORMAL {
    shade.radiance = decodeSrgbCurve(0.5 + 0.5 * surface.normal);
  } else if SHOW >= SHOW_TRIANGLES {
    shade.radiance = labelColor(triangle.label);
  }
  return shade;
}

fn cellCenter(pixel: vec2i) -> vec2f {
  return fromCenter(pixel & -cellSize()) + 0.5 * vec2f(cellSize() - 1);
}

@if(!BLEND)
fn store(pixel: vec2i, color: vec4f, shade: Shade) {
  textureStore(picture, pixel, color);
  if KEEPS_SHADES {
    opaqueShades[pixelIndex(pixel)] = packShade(shade);
  }
}

@if(!BLEND)
fn shadePixels(corner: vec2i, pixels: u32) {
  let triangle = fetchTriangle(ids[pixelIndex(corner + firstOf(pixels))]);
  let cornerCenter = cellCenter(corner);
  var left = pixels;
  while left != 0u {
    let offset = firstOf(left);
    let shade = shadeAt(triangle, cornerCenter + vec2f(offset & -cellSize()));
    let color = encoded(vec4(select(fromRadiance(shade.radiance), fromUnlit(shade.radiance), shade.unlit), 1.0));
    if HAS_CELLS {
      for (var samples = left & cellAround(offset); samples != 0u; samples &= samples - 1u) {
        store(corner + firstOf(samples), color, shade);
      }
      left &= ~cellAround(offset);
    } else {
      store(corner + offset, color, shade);
      left &= left - 1u;
    }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  let bins = binsOf(batch.number);
  let place = threadIndex(thread) + select(binEnds[bins.x - 1u], 0u, bins.x == 0u);
  if place >= binEnds[bins.y] {
    return;
  }
  let item = shadeList[place];
  @if(BLEND) {
    let center = cellCenter(unpackPixel(fragments[item.x].pixel));
    fragments[item.x].shade = packShade(shadeAt(fetchTriangle(item.y), center));
  }
  @if(!BLEND) shadePixels(unpackPixel(item.x), item.y);
}

// The visible clusters through the fixed-function rasterizer: one draw, in scene order, of CLUSTER_TRIANGLES triangles
// for each. Out: ids and depths. Fragments need no order, so BLEND draws just the clusters of one stream.
//
// Variants: BLEND, OVERDRAW

import package::raster::alpha_test::passesAlphaTest;
import package::raster::clipping_planes::{CLIPS, isUnclipped};
import package::raster::depth::DEPTH_SLACK;
import package::raster::fragments::{emitFragment, reserveFragments};
import package::raster::projection::toClip;
import package::records::cluster::CLUSTER_TRIANGLES;
import package::shared::geometry::{HAS_MESHES, HAS_QUADS, HAS_STROKES, maskCorners, triangleCorners};
import package::shared::mesh_source::{meshPosition, meshVertices};
import package::shared::quad_source::{quadHalf, quadPosition};
import package::shared::streams::{LAYER_BLENDED, LAYER_MASKED, SOURCE_MESH, SOURCE_QUADS, SOURCE_STROKES};
import package::shared::view::{pixelIndex, SUBPIXELS, view};
import package::shared::visible::{triangleId, ViewInstance, VisibleCluster};

// What the scene holds. With nothing double-sided, the pipeline culls back faces itself.
override HAS_MASKED: bool;
override HAS_DOUBLE_SIDED: bool;

var<storage> instances: array<ViewInstance>;
var<storage> clusters: array<VisibleCluster>;
@if(BLEND) var<storage> depths: array<i32>;
@if(BLEND) var<storage> streamSlots: array<u32>;

struct Slots {
  first: u32,
}

@if(BLEND) var<uniform> slots: Slots;

struct Varyings {
  @builtin(position) position: vec4f,
  // The id, the address of the mask or 0, the source, and whether it is double-sided.
  @location(0) @interpolate(flat, either) triangle: vec4u,
  // u, v and alpha.
  @location(1) mask: vec3f,
}

// A constant where the scene has just one.
fn sourceOf(instance: ViewInstance) -> u32 {
  if HAS_STROKES && instance.source == SOURCE_STROKES {
    return SOURCE_STROKES;
  }
  return select(SOURCE_MESH, SOURCE_QUADS, HAS_QUADS && (!HAS_MESHES || instance.source == SOURCE_QUADS));
}

fn cornerOf(source: u32, instance: ViewInstance, cluster: VisibleCluster, number: u32, corner: u32) -> vec3f {
  if HAS_STROKES && source == SOURCE_STROKES {
    return triangleCorners(SOURCE_STROKES, instance, cluster, number)[corner];
  }
  if HAS_QUADS && (!HAS_MESHES || source == SOURCE_QUADS) {
    let half = quadHalf(instance, cluster, number);
    return quadPosition(half, half.corners[corner]);
  }
  return meshPosition(cluster, meshVertices(cluster, number)[corner], instance.vertexFormat);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
  @if(BLEND) let slot = streamSlots[slots.first + index / (3u * CLUSTER_TRIANGLES)];
  @if(!BLEND) let slot = index / (3u * CLUSTER_TRIANGLES);
  let number = (index / 3u) % CLUSTER_TRIANGLES;
  let cluster = clusters[slot];
  let instance = instances[cluster.instance];
  let source = sourceOf(instance);
  let corner = select(index % 3u, 2u - index % 3u, instance.handedness < 0);
  @if(BLEND || OVERDRAW) let wanted = true;
  @if(!BLEND && !OVERDRAW) let wanted = instance.layer != LAYER_BLENDED;

  var out = Varyings(
    vec4(2.0, 2.0, 2.0, 1.0),
    vec4(triangleId(slot, number), 0u, source, instance.doubleSided),
    vec3f(),
  );
  if wanted & (number < cluster.triangleCount) {
    let clip = toClip(instance.clipFromObject, cornerOf(source, instance, cluster, number, corner));
    out.position = vec4(clip.xy / vec2f(view.size * vec2(SUBPIXELS, -SUBPIXELS) / 2), clip.zw);
    if HAS_MASKED && instance.layer == LAYER_MASKED {
      let corners = maskCorners(source, instance, cluster, number);
      out.triangle.y = corners.mask;
      out.mask = vec3(corners.u[corner], corners.v[corner], corners.alpha[corner]);
    }
  }
  return out;
}

fn isKept(in: Varyings, frontFacing: bool) -> bool {
  let dx = dpdx(in.mask.xy);
  let dy = dpdy(in.mask.xy);
  var kept = (!HAS_DOUBLE_SIDED || frontFacing || in.triangle.w != 0u)
    & isUnclipped(vec2i(in.position.xy), bitcast<i32>(in.position.z));
  if HAS_MASKED && in.triangle.y != 0u {
    kept &= passesAlphaTest(in.triangle.z, in.triangle.y, in.mask.xy, dx, dy, in.mask.z);
  }
  return kept;
}

@fragment
fn fragment(in: Varyings, @builtin(front_facing) frontFacing: bool) -> @location(0) u32 {
  let kept = isKept(in, frontFacing);
  @if(BLEND || OVERDRAW) {
    let pixel = vec2i(in.position.xy);
    let depth = bitcast<i32>(in.position.z);
    @if(BLEND) let held = depths[pixelIndex(pixel)];
    @if(OVERDRAW) let held = 0;
    if kept & (depth + DEPTH_SLACK >= held) {
      emitFragment(reserveFragments(1u), pixel, depth, in.triangle.x);
    }
  }
  @if(!BLEND && !OVERDRAW) if (HAS_MASKED || HAS_DOUBLE_SIDED || CLIPS) && !kept {
    discard;
  }
  return in.triangle.x;
}

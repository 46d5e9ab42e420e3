// In: pairs of a Deformation and a cluster's number. A thread morphs and skins that cluster's vertices, gives them to
// the user's controller if there is one, writes them to the mesh's own copy, and fits the cluster's bounds to them.
// A vertex that several clusters share comes out the same in each.
//
// Variants: CONTROLLED
// Conditions: WRITES_HEAP
// Offers: Vertex

import load::{CLUSTER_WORDS, loadCluster, loadDeformation};
import package::deform::pose::{morphed, skinned, Vertex};
import package::deform::work::{reports, storeClusterBounds, storeVec3f, work};
import package::shared::heap::{heap, heapVec2f, heapVec3f};
import package::shared::hit::unitOr;
import package::shared::mesh_source::{VERTEX_NORMAL, VERTEX_TANGENT, VERTEX_UV, vertexWords};
import package::shared::packing::{packDirection, unpackDirection};
import package::shared::threads::{Thread, threadIndex, WORKGROUP_SIZE};

// By its bits, since a compiler may assume that no float is NaN.
fn isFinite(value: vec3f) -> bool {
  return all((bitcast<vec3u>(value) & vec3(0x7f800000u)) != vec3(0x7f800000u));
}

// The host replaces this with a call of the user's function.
fn userHook(vertex: Vertex) -> Vertex {
  return vertex;
}

@if(CONTROLLED)
fn controlled(posed: Vertex, report: u32) -> Vertex {
  let vertex = userHook(
    Vertex(posed.position, posed.index, unitOr(posed.normal, vec3f()), unitOr(posed.tangent, vec3f()), posed.uv),
  );
  if isFinite(vertex.position) & isFinite(vertex.normal) & isFinite(vertex.tangent) {
    return vertex;
  }
  atomicMax(&reports[report].fault, posed.index + 1u);
  return posed;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(thread: Thread) {
  if threadIndex(thread) >= work.count {
    return;
  }
  let item = work.list + 2u * threadIndex(thread);
  let deformation = loadDeformation(heap[item]);
  let record = heap[item + 1u] * CLUSTER_WORDS;
  let rest = loadCluster(deformation.restClusters + record);
  let own = loadCluster(deformation.clusters + record);
  let numbers = deformation.vertexNumbers + (rest.positions - deformation.restPositions) / 3u;
  let format = deformation.vertexFormat;
  let has = (vec3(format) & vec3(VERTEX_NORMAL, VERTEX_TANGENT, VERTEX_UV)) != vec3(0u);

  var low = vec3(3e38);
  var high = vec3(-3e38);
  for (var index = 0u; index < rest.vertexCount; index++) {
    let normal = index * vertexWords(format);
    let tangent = normal + vertexWords(format & VERTEX_NORMAL);
    let uv = normal + vertexWords(format & (VERTEX_UV - 1u));
    let restTangent = heap[rest.attributes + tangent];
    var vertex = Vertex(
      heapVec3f(rest.positions + index * 3u) + deformation.origin,
      heap[numbers + index],
      select(vec3f(), unpackDirection(heap[rest.attributes + normal]), has.x),
      select(vec3f(), unpackDirection(restTangent), has.y),
      select(vec2f(), heapVec2f(rest.attributes + uv), has.z),
    );
    vertex = skinned(morphed(vertex, deformation), deformation);
    @if(CONTROLLED) vertex = controlled(vertex, deformation.report);

    storeVec3f(own.positions + index * 3u, vertex.position);
    if has.x {
      heap[own.attributes + normal] = packDirection(vertex.normal);
    }
    if has.y {
      heap[own.attributes + tangent] = (packDirection(vertex.tangent) & ~1u) | (restTangent & 1u);
    }
    let finite = isFinite(vertex.position);
    low = select(low, min(low, vertex.position), finite);
    high = select(high, max(high, vertex.position), finite);
  }
  let found = low <= high;
  storeClusterBounds(deformation.clusters + record, select(vec3f(), low, found), select(vec3f(), high, found));
}

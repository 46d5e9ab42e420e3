// Decodes the clusters of a triangle mesh.
//
//   triangles    a word each: three vertex numbers within the cluster, in bits 0-7, 8-15 and 16-23
//   positions    three floats a vertex
//   attributes   for each vertex, those of the following that its format names, in this order

import package::shared::heap::{heap, heapVec2f, heapVec3f};
import package::shared::packing::{unpackColor, unpackDirection};
import package::shared::visible::VisibleCluster;

const VERTEX_NORMAL = 1u;  // 1 word: a packed direction
const VERTEX_TANGENT = 2u; // 1 word: likewise, with bit 0 set where the bitangent is flipped
const VERTEX_UV = 4u;      // 2 floats
const VERTEX_UV1 = 8u;     // 2 floats
const VERTEX_COLOR = 16u;  // 2 words: a packed colour

// The words that a vertex of this format takes.
fn vertexWords(format: u32) -> u32 {
  return (format & 1u) + ((format >> 1u) & 1u) + 2u * (((format >> 2u) & 1u) + ((format >> 3u) & 1u) + (format >> 4u));
}

fn meshVertices(cluster: VisibleCluster, triangle: u32) -> vec3u {
  let word = heap[cluster.triangles + triangle];
  return vec3(word, word >> 8u, word >> 16u) & vec3(0xffu);
}

fn meshPosition(cluster: VisibleCluster, vertex: u32) -> vec3f {
  return heapVec3f(cluster.positions + vertex * 3u);
}

// A corner a column, in object space.
fn meshCorners(cluster: VisibleCluster, vertices: vec3u) -> mat3x3f {
  return mat3x3(
    meshPosition(cluster, vertices.x),
    meshPosition(cluster, vertices.y),
    meshPosition(cluster, vertices.z),
  );
}

// Where one attribute of three vertices lies.
fn attributeAddresses(cluster: VisibleCluster, vertices: vec3u, format: u32, wanted: u32) -> vec3u {
  return cluster.attributes + vertices * vertexWords(format) + vertexWords(format & (wanted - 1u));
}

fn meshUvs(cluster: VisibleCluster, vertices: vec3u, format: u32, wanted: u32) -> mat3x2f {
  if (format & wanted) == 0u {
    return mat3x2f();
  }
  let at = attributeAddresses(cluster, vertices, format, wanted);
  return mat3x2(heapVec2f(at.x), heapVec2f(at.y), heapVec2f(at.z));
}

fn meshColor(address: u32) -> vec4f {
  return unpackColor(vec2(heap[address], heap[address + 1u]));
}

fn meshColors(cluster: VisibleCluster, vertices: vec3u, format: u32) -> mat3x4f {
  if (format & VERTEX_COLOR) == 0u {
    return mat3x4(vec4(1.0), vec4(1.0), vec4(1.0));
  }
  let at = attributeAddresses(cluster, vertices, format, VERTEX_COLOR);
  return mat3x4(meshColor(at.x), meshColor(at.y), meshColor(at.z));
}

fn meshDirections(cluster: VisibleCluster, vertices: vec3u, format: u32, wanted: u32) -> mat3x3f {
  let at = attributeAddresses(cluster, vertices, format, wanted);
  return mat3x3(unpackDirection(heap[at.x]), unpackDirection(heap[at.y]), unpackDirection(heap[at.z]));
}

fn meshBitangentSign(cluster: VisibleCluster, vertices: vec3u, format: u32) -> f32 {
  return select(1.0, -1.0, (heap[attributeAddresses(cluster, vertices, format, VERTEX_TANGENT).x] & 1u) != 0u);
}

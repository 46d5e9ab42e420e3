// Decodes the clusters of a triangle mesh.
//
//   triangles    a word each: three vertex numbers from the cluster's first, in bits 0-9, 10-19 and 20-29
//   positions    three floats a vertex; or, on a grid, two words: x and y in their bits 0-20, and z above them,
//                its low 11 bits in the first
//   attributes   for each vertex, those of the following that its format names, in this order

import package::shared::bits::bitsOf;
import package::shared::bulk::{bulkPair, bulkWord};
import package::shared::packing::{unpackColor, unpackDirection};
import package::shared::visible::VisibleCluster;

const VERTEX_NORMAL = 1u;  // 1 word: a packed direction
const VERTEX_TANGENT = 2u; // 1 word: likewise, with bit 0 set where the bitangent is flipped
const VERTEX_UV = 4u;      // 2 floats
const VERTEX_UV1 = 8u;     // 2 floats
const VERTEX_COLOR = 16u;  // 2 words: a packed colour
// Its positions are whole numbers, which its transform scales.
const VERTEX_ON_GRID = 32u;

// What the meshes being drawn have.
override HAS_FLOAT_POSITIONS: bool;
override HAS_GRID_POSITIONS: bool;

// The words that a vertex of this format takes.
fn vertexWords(format: u32) -> u32 {
  let pairs = ((format >> 2u) & 1u) + ((format >> 3u) & 1u) + ((format >> 4u) & 1u);
  return (format & 1u) + ((format >> 1u) & 1u) + 2u * pairs;
}

fn meshVertices(cluster: VisibleCluster, triangle: u32) -> vec3u {
  let word = bulkWord(cluster.triangles + triangle);
  return vec3(word & 0x3ffu, bitsOf(word, 0xffc00), bitsOf(word, 0x3ff00000));
}

fn meshPosition(cluster: VisibleCluster, vertex: u32, format: u32) -> vec3f {
  let onGrid = !HAS_FLOAT_POSITIONS | (HAS_GRID_POSITIONS & ((format & VERTEX_ON_GRID) != 0u));
  let at = cluster.positions + vertex * 2u + select(vertex, 0u, onGrid);
  let words = bulkPair(at);
  let point = vec3f(vec3i(vec3(words & vec2(0x1fffffu), (words.x >> 21u) + (words.y >> 21u) * 2048u)));
  if !HAS_FLOAT_POSITIONS {
    return point;
  }
  return select(bitcast<vec3f>(vec3(words, bulkWord(at + 2u))), point, onGrid);
}

// A corner a column, in object space.
fn meshCorners(cluster: VisibleCluster, vertices: vec3u, format: u32) -> mat3x3f {
  return mat3x3(
    meshPosition(cluster, vertices.x, format),
    meshPosition(cluster, vertices.y, format),
    meshPosition(cluster, vertices.z, format),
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
  return mat3x2(bitcast<vec2f>(bulkPair(at.x)), bitcast<vec2f>(bulkPair(at.y)), bitcast<vec2f>(bulkPair(at.z)));
}

fn meshColor(address: u32) -> vec4f {
  return unpackColor(bulkPair(address));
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
  return mat3x3(unpackDirection(bulkWord(at.x)), unpackDirection(bulkWord(at.y)), unpackDirection(bulkWord(at.z)));
}

fn meshBitangentSign(cluster: VisibleCluster, vertices: vec3u, format: u32) -> f32 {
  return select(1.0, -1.0, (bulkWord(attributeAddresses(cluster, vertices, format, VERTEX_TANGENT).x) & 1u) != 0u);
}

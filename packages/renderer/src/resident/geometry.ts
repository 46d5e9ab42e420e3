import type { Geometry } from '@ashlar/mesh';
import { clustersOf } from '@ashlar/mesh/internal';
import {
  ClusterLayout,
  structWords,
  VERTEX_COLOR,
  VERTEX_NORMAL,
  VERTEX_TANGENT,
  VERTEX_UV,
  VERTEX_UV1,
} from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import type { Lease } from '../gpu/lease.ts';
import { packDirection, packUnormPair } from './packing.ts';

/** A run of Cluster records in the heap. */
export interface ResidentClusters {
  readonly clusters: number;
  readonly clusterCount: number;
  readonly sphere: readonly number[];
}

export interface ResidentGeometry extends ResidentClusters {
  readonly vertexFormat: number;
  /** Has been subtracted from the positions, and belongs in the transform. */
  readonly origin: readonly number[];
}

interface Attribute {
  readonly name: 'normals' | 'tangents' | 'uvs' | 'uvs1' | 'colors';
  readonly bit: number;
  readonly words: number;
  encode(values: Float32Array, vertex: number, word: number): number;
}

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

function encodeUv(values: Float32Array, vertex: number, word: number): number {
  float[0] = values[2 * vertex + word];
  return floatBits[0];
}

/** In the order of wgsl/shared/mesh-source.wgsl. */
const ATTRIBUTES: readonly Attribute[] = [
  {
    name: 'normals',
    bit: VERTEX_NORMAL,
    words: 1,
    encode: (values, vertex) => packDirection(values[3 * vertex], values[3 * vertex + 1], values[3 * vertex + 2]),
  },
  {
    name: 'tangents',
    bit: VERTEX_TANGENT,
    words: 1,
    encode: (values, vertex) =>
      (packDirection(values[4 * vertex], values[4 * vertex + 1], values[4 * vertex + 2]) & ~1) |
      Number(values[4 * vertex + 3] < 0),
  },
  { name: 'uvs', bit: VERTEX_UV, words: 2, encode: encodeUv },
  { name: 'uvs1', bit: VERTEX_UV1, words: 2, encode: encodeUv },
  {
    name: 'colors',
    bit: VERTEX_COLOR,
    words: 2,
    encode: (values, vertex, word) => packUnormPair(values[4 * vertex + 2 * word], values[4 * vertex + 2 * word + 1]),
  },
];

/** Lays a geometry out as its Cluster records, then all triangles, all positions and all attributes. */
export function uploadGeometry(heap: Heap, geometry: Geometry, lease: Lease): ResidentGeometry {
  const { clusters, vertices, corners, origin } = clustersOf(geometry);
  const present = ATTRIBUTES.filter(({ name }) => geometry[name]);
  const stride = present.reduce((sum, { words }) => sum + words, 0);
  const triangles = clusters.length * ClusterLayout.words;
  const positions = triangles + corners.length / 3;
  const attributes = positions + vertices.length * 3;
  const size = attributes + vertices.length * stride;
  const address = heap.allocate(size, lease);

  const words = new Uint32Array(size);
  const floats = new Float32Array(words.buffer);
  clusters.forEach(({ sphere, cone, triangleCount, firstTriangle, firstVertex }, index) => {
    const where = {
      triangles: address + triangles + firstTriangle,
      positions: address + positions + firstVertex * 3,
      attributes: address + attributes + firstVertex * stride,
    };
    structWords(ClusterLayout, { sphere, cone, triangleCount, ...where }, words, index * ClusterLayout.words);
  });
  for (let at = 0; at < corners.length; at += 3) {
    words[triangles + at / 3] = corners[at] | (corners[at + 1] << 8) | (corners[at + 2] << 16);
  }
  for (let index = 0; index < vertices.length; index++) {
    for (let axis = 0; axis < 3; axis++) {
      floats[positions + index * 3 + axis] = geometry.positions[vertices[index] * 3 + axis] - origin[axis];
    }
  }
  let start = attributes;
  for (const { name, words: count, encode } of present) {
    const values = geometry[name] as Float32Array;
    for (let word = 0; word < count; word++, start++) {
      for (let index = 0; index < vertices.length; index++) {
        words[start + index * stride] = encode(values, vertices[index], word);
      }
    }
  }
  heap.write(address, words);

  return {
    clusters: address,
    clusterCount: clusters.length,
    sphere: enclosingSphere(clusters.map(({ sphere }) => sphere)),
    vertexFormat: present.reduce((format, { bit }) => format | bit, 0),
    origin,
  };
}

/** Each is a centre and a radius. */
export function enclosingSphere(spheres: readonly ArrayLike<number>[]): number[] {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const low = spheres.reduce((least, sphere) => Math.min(least, sphere[axis] - sphere[3]), Infinity);
    const high = spheres.reduce((most, sphere) => Math.max(most, sphere[axis] + sphere[3]), -Infinity);
    return (low + high) / 2;
  });
  const reach = (sphere: ArrayLike<number>): number =>
    Math.hypot(sphere[0] - x, sphere[1] - y, sphere[2] - z) + sphere[3];
  return [x, y, z, spheres.reduce((most, sphere) => Math.max(most, reach(sphere)), 0)];
}

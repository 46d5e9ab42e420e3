import { boundsOfPoints } from '@ashlar/core/internal';
import type { Geometry } from '@ashlar/mesh';
import { ATTRIBUTES, type Attribute, clustersOf, needsClusterizer } from '@ashlar/mesh/internal';
import { ClusterLayout, SphereLayout, structWords } from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import type { Heap } from '../gpu/heap.ts';
import type { Lease } from '../gpu/lease.ts';
import { enclosingSphere, insetsOf, sphereAround } from './spheres.ts';

/** A run of Cluster records in the heap. */
export interface ResidentClusters {
  readonly clusters: number;
  readonly clusterCount: number;
  /** The address of the Sphere around them. */
  readonly bounds: number;
}

export interface ResidentGeometry extends ResidentClusters {
  readonly vertexFormat: number;
  /** The address of the first position. */
  readonly positions: number;
  /** Has been subtracted from the positions, and belongs in the transform. */
  readonly origin: readonly number[];
  /** Writes the geometry again if a vertex controller has changed it. */
  refresh(): void;
}

/** With `loose`, its clusters are taken to face every way, and bounded by their vertices alone. */
export function uploadGeometry(heap: Heap, geometry: Geometry, lease: Lease, loose = false): ResidentGeometry {
  // The clusterizer loads with them.
  if (needsClusterizer(geometry)) features();
  const { clusters, origin } = clustersOf(geometry);
  const layout = layoutOf(geometry);
  const address = heap.allocate(layout.size, lease);
  let revision: number | undefined;
  const refresh = (): void => {
    if (revision === geometry.revision) return;
    revision = geometry.revision;
    heap.write(address, encodeGeometry(geometry, address, loose || revision > 0));
  };
  refresh();
  return {
    bounds: address,
    clusters: address + SphereLayout.words,
    clusterCount: clusters.length,
    positions: address + layout.positions,
    vertexFormat: layout.present.reduce((format, { bit }) => format | bit, 0),
    origin,
    refresh,
  };
}

/** Where each part starts. A Sphere and the Cluster records come first. */
function layoutOf(
  geometry: Geometry,
): Record<'triangles' | 'positions' | 'attributes' | 'stride' | 'size', number> & { present: Attribute[] } {
  const { clusters, vertices, corners } = clustersOf(geometry);
  const present = ATTRIBUTES.filter(({ name }) => geometry[name]);
  const stride = present.reduce((sum, { words }) => sum + words, 0);
  const triangles = SphereLayout.words + clusters.length * ClusterLayout.words;
  const positions = triangles + corners.length / 3;
  const attributes = positions + vertices.length * 3;
  return { present, stride, triangles, positions, attributes, size: attributes + vertices.length * stride };
}

/** With `refits`, the bounds from clustering no longer hold. */
function encodeGeometry(geometry: Geometry, address: number, refits: boolean): Uint32Array {
  const { clusters, vertices, corners, origin } = clustersOf(geometry);
  const { present, stride, triangles, positions, attributes, size } = layoutOf(geometry);
  const words = new Uint32Array(size);
  const floats = new Float32Array(words.buffer);
  for (let at = 0; at < corners.length; at += 3) {
    words[triangles + at / 3] = corners[at] | (corners[at + 1] << 10) | (corners[at + 2] << 20);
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
  const spheres = clusters.map((cluster, index) => {
    const first = positions + cluster.firstVertex * 3;
    const points = floats.subarray(first, first + cluster.vertexCount * 3);
    const record = {
      ...cluster,
      ...(refits
        ? { sphere: sphereAround(points), cone: [0, 0, 0, 1], insets: 0 }
        : { insets: insetsOf(cluster.sphere, boundsOfPoints(points)) }),
      triangles: address + triangles + cluster.firstTriangle,
      positions: address + first,
      attributes: address + attributes + cluster.firstVertex * stride,
    };
    structWords(ClusterLayout, record, words, SphereLayout.words + index * ClusterLayout.words);
    return record.sphere;
  });
  return structWords(SphereLayout, { sphere: enclosingSphere(spheres) }, words);
}

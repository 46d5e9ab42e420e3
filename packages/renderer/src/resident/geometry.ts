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

/** A mesh's clusters, as runs that each become an instance. None is empty. */
export interface ResidentShape {
  /** `hierarchy` is the address of the run's Hierarchy, or 0 if all of it is drawn. */
  readonly runs: readonly (ResidentClusters & { readonly hierarchy: number; readonly firstCluster: number })[];
  readonly vertexFormat: number;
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

export interface UploadOptions {
  /** Its clusters are taken to face every way, and bounded by their vertices alone. */
  readonly loose?: boolean;
  /** It never spills, so the kernels that deform can read and write it. */
  readonly pinned?: boolean;
}

export function uploadGeometry(
  heap: Heap,
  geometry: Geometry,
  lease: Lease,
  { loose, pinned }: UploadOptions,
): ResidentGeometry {
  // The clusterizer loads with them.
  if (needsClusterizer(geometry)) features();
  const { clusters, origin } = clustersOf(geometry);
  const layout = layoutOf(geometry);
  const bulk = pinned ? heap.allocate(layout.size, lease) : heap.allocateBulk(layout.size, lease);
  const address = heap.allocate(SphereLayout.words + clusters.length * ClusterLayout.words, lease);
  let revision: number | undefined;
  const refresh = (): void => {
    if (revision === geometry.revision) return;
    revision = geometry.revision;
    const { words, records } = encodeGeometry(geometry, bulk, loose || revision > 0);
    heap.write(bulk, words);
    heap.write(address, records);
  };
  refresh();
  return {
    bounds: address,
    clusters: address + SphereLayout.words,
    clusterCount: clusters.length,
    positions: bulk + layout.positions,
    vertexFormat: layout.present.reduce((format, { bit }) => format | bit, 0),
    origin,
    refresh,
  };
}

/** Where each part starts. The triangles come first. */
function layoutOf(
  geometry: Geometry,
): Record<'positions' | 'attributes' | 'stride' | 'size', number> & { present: Attribute[] } {
  const { vertices, corners } = clustersOf(geometry);
  const present = ATTRIBUTES.filter(({ name }) => geometry[name]);
  const stride = present.reduce((sum, { words }) => sum + words, 0);
  const positions = corners.length / 3;
  const attributes = positions + vertices.length * 3;
  return { present, stride, positions, attributes, size: attributes + vertices.length * stride };
}

/** The triangles and vertices for `address`; and a Sphere, followed by the Clusters. With `refits`, the bounds from clustering no longer hold. */
function encodeGeometry(
  geometry: Geometry,
  address: number,
  refits: boolean,
): Record<'words' | 'records', Uint32Array> {
  const { clusters, vertices, corners, origin } = clustersOf(geometry);
  const { present, stride, positions, attributes, size } = layoutOf(geometry);
  const words = new Uint32Array(size);
  const floats = new Float32Array(words.buffer);
  for (let at = 0; at < corners.length; at += 3) {
    words[at / 3] = corners[at] | (corners[at + 1] << 10) | (corners[at + 2] << 20);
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
  const records = new Uint32Array(SphereLayout.words + clusters.length * ClusterLayout.words);
  const spheres = clusters.map((cluster, index) => {
    const first = positions + cluster.firstVertex * 3;
    const points = floats.subarray(first, first + cluster.vertexCount * 3);
    const record = {
      ...cluster,
      ...(refits
        ? { sphere: sphereAround(points), cone: [0, 0, 0, 1], insets: 0 }
        : { insets: insetsOf(cluster.sphere, boundsOfPoints(points)) }),
      triangles: address + cluster.firstTriangle,
      positions: address + first,
      attributes: address + attributes + cluster.firstVertex * stride,
    };
    structWords(ClusterLayout, record, records, SphereLayout.words + index * ClusterLayout.words);
    return record.sphere;
  });
  return { words, records: structWords(SphereLayout, { sphere: enclosingSphere(spheres) }, records) };
}

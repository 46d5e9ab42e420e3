import type { GeometryData } from '@ashlar/core';
import { ATTRIBUTES } from '../triangle/attributes.ts';
import type { Grid } from './grid.ts';
import { HIERARCHY, type HierarchyContents } from './layout.ts';
import type { Group } from './levels.ts';
import { spatialSort } from './spatial-sort.ts';
import type { Patch } from './split.ts';
import { COMPONENTS, type Vertices } from './vertices.ts';

interface Parts {
  readonly patches: readonly Patch[];
  readonly ordered: readonly Patch[];
  readonly groups: readonly Group[];
  readonly vertices: Vertices;
}

/** Puts the clusters in the order in which the GPU walks them, and packs them. */
export function assemble(
  geometry: GeometryData,
  grid: Grid,
  { patches, ordered, groups, vertices }: Parts,
): HierarchyContents {
  const all = [...sortByParent(patches, groups), ...ordered];
  const { clusters, triangles, pooled } = poolVertices(all, vertices.count);
  return {
    layoutVersion: HIERARCHY.layoutVersion,
    ...grid,
    ...packVertices(geometry, vertices, pooled),
    triangles,
    clusters,
    clusterBounds: Float32Array.from(all.flatMap(({ sphere, cone }) => [...sphere, ...cone])),
    groups: Float32Array.from(groups.flatMap(({ sphere, error }) => [...sphere, error])),
    orderedClusters: ordered.length,
  };
}

/** Each sort keeps the order of the one before among equals, so a group's children stay together. */
function sortByParent(patches: readonly Patch[], groups: readonly Group[]): Patch[] {
  const bucketOf = ({ parent }: Patch): number => Math.floor(Math.log2(Math.fround(groups[parent].error)));
  const siblings = spatialSort(patches, ({ sphere }) => sphere).sort((a, b) => a.parent - b.parent);
  return spatialSort(siblings, ({ parent }) => groups[parent].sphere).sort((a, b) => bucketOf(b) - bucketOf(a));
}

/** Lists vertices as clusters need them. One that is still within a cluster's reach is not listed again. */
function poolVertices(
  patches: readonly Patch[],
  vertexCount: number,
): { clusters: Uint32Array; triangles: Uint32Array; pooled: Uint32Array } {
  const clusters = new Uint32Array(patches.length * HIERARCHY.clusterWords);
  const triangles = new Uint32Array(patches.reduce((sum, { corners }) => sum + corners.length / 3, 0));
  const pooled = new Uint32Array(3 * triangles.length);
  const slots = new Int32Array(vertexCount).fill(-1);
  const lastUser = new Int32Array(vertexCount).fill(-1);
  let [length, firstTriangle] = [0, 0];
  patches.forEach(({ corners, own, parent }, cluster) => {
    let distinct = 0;
    for (let at = 0; at < corners.length; at++) {
      if (lastUser[corners[at]] !== cluster) distinct++;
      lastUser[corners[at]] = cluster;
    }
    const first = Math.max(length + distinct - HIERARCHY.poolVertices, 0);
    for (let at = 0; at < corners.length; at++) {
      const vertex = corners[at];
      if (slots[vertex] < first) {
        pooled[length] = vertex;
        slots[vertex] = length++;
      }
      triangles[firstTriangle + Math.floor(at / 3)] |= (slots[vertex] - first) << (10 * (at % 3));
    }
    clusters.set([firstTriangle, corners.length / 3, first, own, parent], cluster * HIERARCHY.clusterWords);
    firstTriangle += corners.length / 3;
  });
  return { clusters, triangles, pooled: pooled.subarray(0, length) };
}

function packVertices(
  geometry: GeometryData,
  { rows, stride, offsets }: Vertices,
  pooled: Uint32Array,
): Pick<HierarchyContents, 'positions' | 'vertexFormat' | 'attributes'> {
  const positions = new Uint32Array(2 * pooled.length);
  for (let index = 0; index < pooled.length; index++) {
    const row = pooled[index] * stride;
    positions[2 * index] = rows[row] | (rows[row + 2] << 21);
    positions[2 * index + 1] = rows[row + 1] | ((rows[row + 2] >> 11) << 21);
  }
  const present = ATTRIBUTES.filter(({ name }) => geometry[name]);
  const vertexWords = present.reduce((sum, { words }) => sum + words, 0);
  const attributes = new Uint32Array(vertexWords * pooled.length);
  let start = 0;
  for (const { name, words, encode } of present) {
    const [values, offset] = [new Float32Array(COMPONENTS[name]), offsets[name] as number];
    for (let index = 0; index < pooled.length; index++) {
      for (let at = 0; at < values.length; at++) values[at] = rows[pooled[index] * stride + offset + at];
      for (let word = 0; word < words; word++) attributes[index * vertexWords + start + word] = encode(values, 0, word);
    }
    start += words;
  }
  return { positions, attributes, vertexFormat: present.reduce((format, { bit }) => format | bit, 0) };
}

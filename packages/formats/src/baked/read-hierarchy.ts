// The GPU trusts a hierarchy: it follows its indices, and leaves out whatever its bounds and its order rule out.

import type { GeometryData } from '@ashlar/core';
import { ATTRIBUTES, HIERARCHY, type HierarchyContents } from '@ashlar/mesh/internal';
import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import { demand } from './flaw.ts';
import type { Entry } from './schema.ts';
import type { ArrayAt } from './stored-arrays.ts';

const { clusterWords, boundsFloats, groupFloats, sourceGroup, rootGroup, rootError, gridMax } = HIERARCHY;

/** What a file of version 1 holds, for good. If the layout in memory moves on, this is where to convert. */
const STORED_LAYOUT = 1;

export function readHierarchy(
  stored: NonNullable<Entry<'geometries'>['hierarchy']>,
  geometry: GeometryData,
  arrayAt: ArrayAt,
): HierarchyContents {
  const hierarchy: HierarchyContents = {
    ...stored,
    layoutVersion: STORED_LAYOUT,
    positions: arrayAt(stored.positions, 'u32', 2),
    attributes: arrayAt(stored.attributes, 'u32'),
    triangles: arrayAt(stored.triangles, 'u32'),
    clusters: arrayAt(stored.clusters, 'u32', clusterWords),
    clusterBounds: arrayAt(stored.clusterBounds, 'f32', boundsFloats),
    groups: arrayAt(stored.groups, 'f32', groupFloats),
  };
  const { step, positions, attributes, vertexFormat, clusterBounds, groups } = hierarchy;
  const present = ATTRIBUTES.filter(({ name }) => geometry[name]);
  demand(!geometry.joints && !geometry.morphTargets?.length, 'A geometry that deforms has a hierarchy');
  demand(step >= 2 ** -126 && step === 2 ** Math.round(Math.log2(step)), "A hierarchy's step is no power of two");
  demand(
    vertexFormat === present.reduce((format, { bit }) => format | bit, 0) &&
      attributes.length === (positions.length / 2) * present.reduce((sum, { words }) => sum + words, 0),
    "A hierarchy's attributes are not its geometry's",
  );
  demand(clusterBounds.every(Number.isFinite) && groups.every(Number.isFinite), "A hierarchy's bounds are not finite");
  demand(
    groups[sourceGroup * groupFloats + 4] === 0 && groups[rootGroup * groupFloats + 4] === Math.fround(rootError),
    "A hierarchy's first two groups have wrong errors",
  );
  checkOrder(hierarchy);
  checkTriangles(hierarchy);
  return hierarchy;
}

/** Whatever the threshold, each part of the surface is then in exactly one cluster of the cut. */
function checkOrder({ clusters, clusterBounds, groups, orderedClusters }: HierarchyContents): void {
  const count = clusters.length / clusterWords;
  demand(count > orderedClusters && clusterBounds.length === count * boundsFloats, "A hierarchy's counts disagree");
  const [hasChildren, hasClusters] = [0, 1].map(() => new Uint8Array(groups.length / groupFloats));
  const errorOf = (group: number): number => groups[group * groupFloats + 4];
  const encloses = (group: number, spheres: Float32Array, at: number): boolean => {
    const [x, y, z, radius] = groups.subarray(group * groupFloats);
    return Math.hypot(spheres[at] - x, spheres[at + 1] - y, spheres[at + 2] - z) + spheres[at + 3] <= radius;
  };
  let lastBucket = Number.POSITIVE_INFINITY;
  for (let cluster = 0; cluster < count; cluster++) {
    const [own, parent] = clusters.subarray(cluster * clusterWords + 3);
    demand(errorOf(own) >= 0 && errorOf(own) < errorOf(parent), "A cluster's error is not below its parent's");
    [hasClusters[own], hasChildren[parent]] = [1, 1];
    if (cluster >= count - orderedClusters) {
      demand(own === sourceGroup && parent === rootGroup, 'An ordered cluster is not always drawn');
      continue;
    }
    const bucket = Math.floor(Math.log2(errorOf(parent)));
    demand(bucket <= lastBucket && (cluster > 0 || parent === rootGroup), "A hierarchy's clusters are out of order");
    lastBucket = bucket;
    demand(
      parent === rootGroup ||
        (encloses(parent, clusterBounds, cluster * boundsFloats) &&
          (own === sourceGroup || encloses(parent, groups, own * groupFloats))),
      "A group's sphere does not enclose its children",
    );
  }
  demand(
    hasChildren.every((has, group) => group <= rootGroup || (has && hasClusters[group])),
    'A group has no clusters above or below it',
  );
}

function checkTriangles({ clusters, clusterBounds, triangles, positions }: HierarchyContents): void {
  let next = 0;
  for (let cluster = 0; cluster < clusters.length / clusterWords; cluster++) {
    const [first, count, firstVertex] = clusters.subarray(cluster * clusterWords);
    const [x, y, z, radius, ...cone] = clusterBounds.subarray(cluster * boundsFloats, (cluster + 1) * boundsFloats);
    demand(first === next && count > 0 && count <= CLUSTER_TRIANGLES, "A cluster's triangles are out of place");
    demand(
      radius >= 0 && cone[3] >= 0 && Math.hypot(cone[0], cone[1], cone[2]) < 1.001,
      "A cluster's bounds are wrong",
    );
    for (next = first; next < first + count; next++) {
      for (let shift = 0; shift < 30; shift += 10) {
        const at = 2 * (firstVertex + ((triangles[next] >>> shift) & 0x3ff));
        demand(at < positions.length, 'A triangle names a vertex that is not there');
        const dx = (positions[at] & gridMax) - x;
        const dy = (positions[at + 1] & gridMax) - y;
        const dz = ((positions[at] >>> 21) | ((positions[at + 1] >>> 21) << 11)) - z;
        demand(dx * dx + dy * dy + dz * dz <= radius * radius, "A vertex lies outside its cluster's sphere");
      }
      demand(triangles[next] < 2 ** 30, 'A triangle has bits that mean nothing');
    }
  }
  demand(next === triangles.length, "A hierarchy's clusters do not add up to its triangles");
}

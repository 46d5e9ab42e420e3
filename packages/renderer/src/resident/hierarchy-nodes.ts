// What the GPU needs to find a cut quickly, worked out from a hierarchy's clusters.

import { HIERARCHY, type HierarchyContents } from '@ashlar/mesh/internal';
import { GROUP_CLUSTERS } from '@ashlar/wgsl';
import { enclosingSphere } from './spheres.ts';

interface Group {
  readonly number: number;
  readonly sphere: Float32Array;
  readonly error: number;
}

export interface Node {
  readonly number: number;
  readonly firstTriangle: number;
  readonly triangleCount: number;
  readonly firstVertex: number;
  readonly sphere: Float32Array;
  readonly cone: Float32Array;
  readonly own: Group;
  readonly parent: Group;
}

export function nodesOf({ clusters, clusterBounds, groups }: HierarchyContents): Node[] {
  const { clusterWords, boundsFloats, groupFloats } = HIERARCHY;
  const known = Array.from({ length: groups.length / groupFloats }, (_, number): Group => {
    const at = number * groupFloats;
    return { number, sphere: groups.subarray(at, at + 4), error: groups[at + 4] };
  });
  return Array.from({ length: clusters.length / clusterWords }, (_, number) => {
    const [firstTriangle, triangleCount, firstVertex, own, parent] = clusters.subarray(number * clusterWords);
    const at = number * boundsFloats;
    const [sphere, cone] = [clusterBounds.subarray(at, at + 4), clusterBounds.subarray(at + 4, at + 8)];
    return { number, firstTriangle, triangleCount, firstVertex, sphere, cone, own: known[own], parent: known[parent] };
  });
}

/** A tier starts wherever the largest error still to come has halved. */
export function tiersOf(nodes: readonly Node[]): { error: number; first: number }[] {
  const toCome = new Float32Array(nodes.length + 1);
  for (let at = nodes.length - 1; at >= 0; at--) toCome[at] = Math.max(toCome[at + 1], nodes[at].parent.error);
  const tiers = [{ error: toCome[0], first: 0 }];
  toCome.forEach((error, first) => {
    if (first === nodes.length || error < tiers[tiers.length - 1].error / 2) tiers.push({ error, first });
  });
  return tiers;
}

export function runsOf(nodes: readonly Node[]): { sphere: number[]; errors: number[] }[] {
  return Array.from({ length: Math.ceil(nodes.length / GROUP_CLUSTERS) }, (_, index) => {
    const run = nodes.slice(index * GROUP_CLUSTERS, (index + 1) * GROUP_CLUSTERS);
    // The errors of sources and of roots' parents decide alike wherever their spheres are.
    const groups = run.flatMap(({ own, parent }) => [own, parent]).filter(({ number }) => number > HIERARCHY.rootGroup);
    return {
      sphere: enclosingSphere([...run, ...groups].map(({ sphere }) => sphere)),
      errors: [Math.min(...run.map(({ own }) => own.error)), Math.max(...run.map(({ parent }) => parent.error))],
    };
  });
}

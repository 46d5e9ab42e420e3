import { clusterReach, type HierarchyContents } from '@ashlar/mesh/internal';
import {
  ClusterLayout,
  ErrorBoundLayout,
  HierarchyLayout,
  type Layout,
  LineageLayout,
  RunLayout,
  SphereLayout,
  type StructValues,
  structWords,
  TierLayout,
  VERTEX_ON_GRID,
} from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import type { Lease } from '../gpu/lease.ts';
import type { ResidentShape } from './geometry.ts';
import { type Node, nodesOf, runsOf, tiersOf } from './hierarchy-nodes.ts';
import { enclosingSphere, packInsets } from './spheres.ts';

/** Its runs are the clusters that a cut is chosen from, then those always drawn after them. See wgsl/records/hierarchy.wgsl. */
export function uploadHierarchy(heap: Heap, data: HierarchyContents, lease: Lease): ResidentShape {
  const store = <L extends Layout>(layout: L, records: readonly StructValues<L>[]): number => {
    const words = new Uint32Array(records.length * layout.words);
    for (const [index, record] of records.entries()) structWords(layout, record, words, index * layout.words);
    return heap.store(words, lease);
  };
  const [triangles, positions, attributes] = [data.triangles, data.positions, data.attributes].map((words) =>
    heap.storeBulk(words, lease),
  );
  const groups = heap.store(new Uint32Array(data.groups.buffer, data.groups.byteOffset, data.groups.length), lease);
  const stride = (2 * data.attributes.length) / data.positions.length;
  const recordOf = (node: Node): StructValues<typeof ClusterLayout> => ({
    ...node,
    insets: packInsets(node.sphere[3], clusterReach(data, node.number)),
    vertexCount: 0,
    triangles: triangles + node.firstTriangle,
    positions: positions + 2 * node.firstVertex,
    attributes: attributes + stride * node.firstVertex,
  });
  const hierarchyOf = (nodes: readonly Node[]): number => {
    const runs = runsOf(nodes);
    const lineages = nodes.map(({ own, parent }) => ({
      own: groups + own.number * ErrorBoundLayout.words,
      parent: groups + parent.number * ErrorBoundLayout.words,
    }));
    return store(HierarchyLayout, [
      {
        sphere: enclosingSphere(runs.map(({ sphere }) => sphere)),
        tiers: store(TierLayout, tiersOf(nodes)),
        runs: store(RunLayout, runs),
        lineages: store(LineageLayout, lineages),
      },
    ]);
  };

  const all = nodesOf(data);
  const ordered = all.splice(all.length - data.orderedClusters);
  const runs = [all, ordered]
    .filter((nodes) => nodes.length > 0)
    .map((nodes) => ({
      clusters: store(ClusterLayout, nodes.map(recordOf)),
      clusterCount: nodes.length,
      bounds: store(SphereLayout, [{ sphere: enclosingSphere(nodes.map(({ sphere }) => sphere)) }]),
      hierarchy: nodes === all ? hierarchyOf(nodes) : 0,
      firstCluster: nodes === all ? 0 : all.length,
    }));
  return { runs, vertexFormat: data.vertexFormat | VERTEX_ON_GRID };
}

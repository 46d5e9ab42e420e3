import { CLUSTER_FIELDS, CLUSTER_FLOATS, type QuadSection } from '@ashlar/mesh/internal';
import { ClusterLayout, InstanceLayout, SphereLayout } from '@ashlar/wgsl';

/** What the renderer keeps of a section: its quads, its clusters, and for each layer an instance and its place in a list. */
export function gpuBytes({ quads, clusters }: QuadSection): number {
  let layers = 0;
  // Clusters are sorted by layer.
  for (let at = CLUSTER_FIELDS.layer; at < clusters.length; at += CLUSTER_FLOATS) {
    if (at < CLUSTER_FLOATS || clusters[at] !== clusters[at - CLUSTER_FLOATS]) layers++;
  }
  const clusterWords = (clusters.length / CLUSTER_FLOATS) * ClusterLayout.words;
  return 4 * (quads.length + clusterWords + layers * (InstanceLayout.words + SphereLayout.words + 1));
}

import { CLUSTER_FLOATS, type QuadSection } from '@ashlar/mesh/internal';
import { ClusterLayout, InstanceLayout, SphereLayout } from '@ashlar/wgsl';

/** Where a cluster's layer is among its floats. */
const LAYER = 2;

/** What the renderer keeps of a section: its quads, its clusters, and for each layer an instance and its place in a list. */
export function gpuBytes(section: QuadSection): number {
  const layers = new Set(section.clusters.filter((_, at) => at % CLUSTER_FLOATS === LAYER)).size;
  const clusters = section.clusters.length / CLUSTER_FLOATS;
  return (
    4 *
    (section.quads.length + clusters * ClusterLayout.words + layers * (InstanceLayout.words + SphereLayout.words + 1))
  );
}

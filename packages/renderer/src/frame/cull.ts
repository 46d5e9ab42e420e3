import {
  ClusterGroupLayout,
  CULL_CLUSTERS,
  CULL_INSTANCES,
  LIST_CLUSTERS,
  QUEUE_CLUSTERS,
  QUEUE_GROUPS,
  SEND_CLUSTERS,
  SEND_CLUSTERS_EARLY,
  STREAM_COUNT,
  ViewInstanceLayout,
  VisibleClusterLayout,
} from '@ashlar/wgsl';
import { addKernelPass, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { powerOfTwoAbove } from '../gpu/limits.ts';
import type { Census } from '../resident/census.ts';
import type { Settings } from './settings.ts';
import { type KeptBuffer, keptBuffer, prefixSum, threadsOver, type ViewContext } from './view-context.ts';

/** See wgsl/shared/visible.wgsl. */
export interface Visible {
  readonly instances: KeptBuffer;
  readonly clusters: KeptBuffer;
  readonly streamSlots: TrackedBuffer;
}

export interface Culled {
  readonly visible: Visible;
  /** With occlusion culling, the clusters that were hidden last. Only the others have been queued so far. */
  readonly hidden: TrackedBuffer | undefined;
}

/** Of the set of hidden clusters, for each visible one: few enough share a bit. */
const HIDDEN_BYTES = 8;

/** With fewer, the depth pyramid costs more than it can save. */
const LEAST_CLUSTERS = 256;

/** The hardware rasterizer is the oracle and draws every cluster, as the overdraw view must. */
export function cullsOccluded({ occlusionCulling, rasterizer, view }: Settings, { clusters }: Census): boolean {
  return occlusionCulling && rasterizer === 'compute' && view !== 'overdraw' && clusters >= LEAST_CLUSTERS;
}

/** Instances, then clusters. What survives is listed in scene order, and kept for picking. */
export function addCulling(view: ViewContext, occludes = false): Culled {
  const { shared, capacities, instanceCapacity, now } = view;
  const instances = keptBuffer(view, 'view instances', instanceCapacity * ViewInstanceLayout.words * 4);
  const clusters = keptBuffer(view, 'visible clusters', capacities[QUEUE_CLUSTERS] * VisibleClusterLayout.words * 4);
  const hiddenBytes = powerOfTwoAbove(capacities[QUEUE_CLUSTERS]) * HIDDEN_BYTES;
  const hidden = occludes ? keptBuffer(view, 'hidden clusters', hiddenBytes) : undefined;

  return addKernelPass(view, 'cull', (pass) => {
    const groupCounts = pass.clear(pass.buffer('group counts', instanceCapacity * 4));
    const clusterCounts = pass.buffer('cluster counts', capacities[QUEUE_GROUPS] * 4);
    const groups = pass.buffer('cluster groups', capacities[QUEUE_GROUPS] * ClusterGroupLayout.words * 4);
    const streamSlots = pass.buffer('stream slots', capacities[QUEUE_CLUSTERS] * STREAM_COUNT * 4);
    const bindings = { ...shared, instances, clusters, groups, groupCounts, clusterCounts, streamSlots };

    pass.run(CULL_INSTANCES, bindings, () => now.instanceCount);
    prefixSum(pass, view, groupCounts);
    const eachGroup = threadsOver(pass, view, QUEUE_GROUPS);
    pass.run(CULL_CLUSTERS, { ...bindings, groupStarts: groupCounts }, eachGroup);
    prefixSum(pass, view, clusterCounts, QUEUE_GROUPS);
    pass.run(LIST_CLUSTERS, { ...bindings, clusterStarts: clusterCounts }, eachGroup);
    const eachCluster = threadsOver(pass, view, QUEUE_CLUSTERS);
    if (hidden) pass.run(SEND_CLUSTERS_EARLY, { ...bindings, hidden }, eachCluster);
    else pass.run(SEND_CLUSTERS, bindings, eachCluster);
    return { visible: { instances, clusters, streamSlots }, hidden };
  });
}

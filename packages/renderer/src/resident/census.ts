import { GROUP_CLUSTERS, LAYER_COUNT } from '@ashlar/wgsl';
import type { Batch } from './batches.ts';
import type { Part } from './resident.ts';

/** What a scene holds, as far as the shape of its frame depends on it. Hidden objects count. */
export interface Census {
  /** In scene order. */
  readonly parts: readonly Part[];
  readonly triangles: number;
  readonly clusters: number;
  readonly groups: number;
  readonly lightCount: number;
  /** The batches in each layer. */
  readonly batches: readonly (readonly Batch[])[];
  readonly hasDoubleSided: boolean;
  readonly quadTraits: number;
  /** Equal for scenes that need the same passes and pipelines. */
  readonly signature: string;
}

export function takeCensus(parts: readonly Part[], lightCount: number): Census {
  const layers = Array.from({ length: LAYER_COUNT }, () => new Set<Batch>());
  let [triangles, clusters, groups] = [0, 0, 0];
  for (const part of parts) {
    layers[part.layer].add(part.batch);
    triangles += part.triangleCount;
    clusters += part.clusterCount;
    groups += Math.ceil(part.clusterCount / GROUP_CLUSTERS);
  }
  const batches = layers.map((layer) => [...layer].sort((a, b) => a.number - b.number));
  const hasDoubleSided = parts.some((part) => part.doubleSided);
  const quadTraits = parts.reduce((traits, part) => traits | part.quadTraits, 0);
  const serials = batches.map((layer) => layer.map(({ serial }) => serial));
  const signature = JSON.stringify([serials, hasDoubleSided, quadTraits, lightCount > 0]);
  return { parts, triangles, clusters, groups, lightCount, batches, hasDoubleSided, quadTraits, signature };
}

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

/** All but its `parts` counts `others` too. */
export function takeCensus(parts: readonly Part[], lightCount: number, others?: Census): Census {
  const layers = Array.from({ length: LAYER_COUNT }, (_, layer) => new Set(others?.batches[layer]));
  let { triangles = 0, clusters = 0, groups = 0 } = others ?? {};
  for (const part of parts) {
    layers[part.layer].add(part.batch);
    triangles += part.triangleCount;
    clusters += part.clusterCount;
    groups += Math.ceil(part.clusterCount / GROUP_CLUSTERS);
  }
  const batches = layers.map((layer) => [...layer].sort((a, b) => a.number - b.number));
  const hasDoubleSided = others?.hasDoubleSided || parts.some((part) => part.doubleSided);
  const quadTraits = parts.reduce((traits, part) => traits | part.quadTraits, others?.quadTraits ?? 0);
  const serials = batches.map((layer) => layer.map(({ serial }) => serial));
  const signature = JSON.stringify([serials, hasDoubleSided, quadTraits, lightCount > 0]);
  return { parts, triangles, clusters, groups, lightCount, batches, hasDoubleSided, quadTraits, signature };
}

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

/** Sums over some parts, kept so that one can be taken out again without a look at the others. */
export interface Tally extends Pick<Census, 'triangles' | 'clusters' | 'groups'> {
  /** These count parts: those that are double-sided, those of each batch in each layer, and those of each `quadTraits`. */
  readonly doubleSided: number;
  readonly layers: readonly ReadonlyMap<Batch, number>[];
  readonly traits: ReadonlyMap<number, number>;
}

export const EMPTY_TALLY: Tally = {
  triangles: 0,
  clusters: 0,
  groups: 0,
  doubleSided: 0,
  layers: [],
  traits: new Map(),
};

export function tallyAfter(tally: Tally, going: readonly Part[], coming: readonly Part[]): Tally {
  const layers = Array.from({ length: LAYER_COUNT }, (_, layer) => new Map(tally.layers[layer]));
  const next = { ...tally, layers, traits: new Map(tally.traits) };
  const count = (part: Part, step: number): void => {
    next.triangles += step * part.triangleCount;
    next.clusters += step * part.clusterCount;
    next.groups += step * Math.ceil(part.clusterCount / GROUP_CLUSTERS);
    if (part.doubleSided) next.doubleSided += step;
    countIn(layers[part.layer], part.batch, step);
    if (part.quadTraits) countIn(next.traits, part.quadTraits, step);
  };
  for (const part of going) count(part, -1);
  for (const part of coming) count(part, 1);
  return next;
}

export function censusOf(parts: readonly Part[], tally: Tally, lightCount: number): Census {
  const { triangles, clusters, groups } = tally;
  const batches = Array.from({ length: LAYER_COUNT }, (_, layer) =>
    [...(tally.layers[layer]?.keys() ?? [])].sort((a, b) => a.number - b.number),
  );
  const hasDoubleSided = tally.doubleSided > 0;
  const quadTraits = [...tally.traits.keys()].reduce((all, traits) => all | traits, 0);
  const serials = batches.map((layer) => layer.map(({ serial }) => serial));
  const signature = JSON.stringify([serials, hasDoubleSided, quadTraits, lightCount > 0]);
  return { parts, triangles, clusters, groups, lightCount, batches, hasDoubleSided, quadTraits, signature };
}

/** A key whose count has fallen to 0 goes. */
export function countIn<Key>(counts: Map<Key, number>, key: Key, step: number): void {
  const count = (counts.get(key) ?? 0) + step;
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
}

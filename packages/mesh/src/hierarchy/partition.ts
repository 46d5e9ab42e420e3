import { spatialSort } from './spatial-sort.ts';
import type { Patch } from './split.ts';
import type { Vertices } from './vertices.ts';

/** Larger groups lock fewer vertices, and smaller ones follow the distance more closely. */
const GROUP_CLUSTERS = 24;
const MAX_GROUP_CLUSTERS = (GROUP_CLUSTERS * 4) / 3;

interface Region {
  /** Empty once it has been merged into another. */
  patches: Patch[];
  /** How many corners it shares with each neighbour. */
  readonly shared: Map<Region, number>;
}

/** Gathers clusters into groups with short borders. The borders that were locked last time are dense, so they go first. */
export function partition(patches: readonly Patch[], vertices: Vertices): Patch[][] {
  if (patches.length <= MAX_GROUP_CLUSTERS) return [[...patches]];
  let regions = regionsOf(patches, vertices);
  for (let before = Number.POSITIVE_INFINITY; regions.length < before; ) {
    before = regions.length;
    const sizes = regions.map(({ patches }) => patches.length);
    regions.forEach((region, index) => {
      // Each grows once a round, so that all grow alike.
      if (region.patches.length !== sizes[index] || sizes[index] >= GROUP_CLUSTERS) return;
      const neighbour = bestNeighbour(region);
      if (neighbour) merge(neighbour, region);
    });
    regions = regions.filter(({ patches }) => patches.length > 0).sort((a, b) => a.patches.length - b.patches.length);
  }
  return gatherIslands(regions.map(({ patches }) => patches));
}

function regionsOf(patches: readonly Patch[], { places, placeCount }: Vertices): Region[] {
  const regions = patches.map((patch): Region => ({ patches: [patch], shared: new Map() }));
  const lastUser = new Int32Array(placeCount).fill(-1);
  patches.forEach(({ corners }, index) => {
    for (let at = 0; at < corners.length; at++) {
      const other = lastUser[places[corners[at]]];
      if (other >= 0 && other !== index) link(regions[index], regions[other], 1);
      lastUser[places[corners[at]]] = index;
    }
  });
  return regions;
}

function link(a: Region, b: Region, count: number): void {
  const total = (a.shared.get(b) ?? 0) + count;
  a.shared.set(b, total);
  b.shared.set(a, total);
}

function bestNeighbour({ patches, shared }: Region): Region | undefined {
  let best: Region | undefined;
  let bestScore = 0;
  for (const [other, count] of shared) {
    if (patches.length + other.patches.length > MAX_GROUP_CLUSTERS) continue;
    // A border grows as the root of the area.
    const score = count * (1 / Math.sqrt(patches.length) + 1 / Math.sqrt(other.patches.length));
    if (score > bestScore) [best, bestScore] = [other, score];
  }
  return best;
}

function merge(into: Region, from: Region): void {
  into.patches.push(...from.patches);
  from.patches = [];
  for (const [other, count] of from.shared) {
    other.shared.delete(from);
    if (other !== into) link(into, other, count);
  }
}

/** Joins small groups that touch no other to those close by. */
function gatherIslands(groups: readonly Patch[][]): Patch[][] {
  const isSmall = (group: Patch[]): boolean => group.length < GROUP_CLUSTERS / 4;
  const gathered: Patch[][] = [];
  for (const island of spatialSort(groups.filter(isSmall), ([first]) => first.sphere)) {
    const last = gathered.at(-1);
    if (last && last.length + island.length <= GROUP_CLUSTERS / 2) last.push(...island);
    else gathered.push([...island]);
  }
  return [...groups.filter((group) => !isSmall(group)), ...gathered];
}

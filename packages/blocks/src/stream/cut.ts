import type { TreeNode } from './node-tree.ts';
import type { Vantage } from './view.ts';

/** The errors, in pixels, that are tried in turn until the cut fits the budget. Past the last, the farthest nodes go. */
const LEAST_ERRORS = [0, 0.5, 1, 1.5, 2, 3, 4, 6, 8];

/** The nodes to show. They depend on the world, the vantages and the budget, and on nothing that came before. */
export interface Cut {
  readonly nodes: readonly TreeNode[];
  /** No view was held to a smaller error than this. */
  readonly leastError: number;
  /** In blocks: nothing nearer than this was left out. */
  readonly distance: number;
}

/** Returns the cut, or the nodes whose sizes must be known first. */
export function chooseCut(roots: Iterable<TreeNode>, vantages: readonly Vantage[], budget: number): Cut | TreeNode[] {
  let nodes: TreeNode[] = [];
  for (const leastError of LEAST_ERRORS) {
    if (leastError > 0 && vantages.every(({ lodError }) => lodError >= leastError)) continue;
    nodes = [];
    const visit = (node: TreeNode): void => {
      if (isSplit(node, vantages, leastError)) node.children.forEach(visit);
      else nodes.push(node);
    };
    for (const root of roots) visit(root);
    const stale = nodes.filter(({ isStale }) => isStale);
    const knownBytes = nodes.reduce((sum, { bytes, isStale }) => sum + (isStale ? 0 : bytes), 0);
    if (knownBytes > budget && leastError !== LEAST_ERRORS.at(-1)) continue;
    if (stale.length > 0) return stale;
    if (knownBytes <= budget) return { nodes, leastError, distance: Infinity };
  }
  return nearestThatFit(nodes, vantages, budget);
}

/** The node that stands for a section in a cut: itself, or one above it. */
export function nodeFor(section: TreeNode, vantages: readonly Vantage[], leastError: number): TreeNode {
  let chosen = section;
  for (let node = section.parent; node; node = node.parent) if (!isSplit(node, vantages, leastError)) chosen = node;
  return chosen;
}

/**
 * A coarse cell is filled if any of its blocks is, so its faces lie up to a block less than its width from theirs. Of two
 * neighbours, the one that is split is the nearer, so a seam is always seen from its finer side.
 */
function isSplit(node: TreeNode, vantages: readonly Vantage[], leastError: number): boolean {
  if (node.level === 0) return false;
  const isTooCoarse = (vantage: Vantage): boolean => {
    const pixel = vantage.pixelSize + vantage.pixelSlope * distanceTo(node, vantage);
    return pixel === 0 || 2 ** node.level - 1 > Math.max(vantage.lodError, leastError) * pixel;
  };
  return vantages.length === 0 || vantages.some(isTooCoarse);
}

/** In blocks, from the nearest point of the eye's section. */
function distanceTo({ x, y, z, level }: TreeNode, { section }: Vantage): number {
  const size = 2 ** level;
  const gap = (at: number, eye: number): number => Math.max(0, at * size - eye - 1, eye - (at + 1) * size);
  return 16 * Math.sqrt(gap(x, section[0]) ** 2 + gap(y, section[1]) ** 2 + gap(z, section[2]) ** 2);
}

function nearestThatFit(nodes: readonly TreeNode[], vantages: readonly Vantage[], budget: number): Cut {
  const ranked = nodes
    .map((node) => ({ node, distance: Math.min(...vantages.map((vantage) => distanceTo(node, vantage))) }))
    .sort(({ node: a, distance }, { node: b, distance: other }) => distance - other || (a.key < b.key ? -1 : 1));
  let bytes = 0;
  const count = ranked.findIndex(({ node }) => {
    bytes += node.bytes;
    return bytes > budget;
  });
  const kept = ranked.slice(0, count).map(({ node }) => node);
  return { nodes: kept, leastError: LEAST_ERRORS[LEAST_ERRORS.length - 1], distance: ranked[count].distance };
}

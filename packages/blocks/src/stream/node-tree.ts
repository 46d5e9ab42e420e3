import type { SectionKey } from '@ashlar/mesh/internal';
import { AROUND, type Place } from '../world/cells.ts';
import { Grid } from '../world/grid.ts';

/** Its cells are 8 blocks wide. */
const TOP_LEVEL = 3;

/** 16³ cells, each 2^level blocks wide: at level 0, a section. Its place is counted in nodes of its level. */
export interface TreeNode extends Place {
  readonly level: number;
  readonly key: SectionKey;
  readonly parent: TreeNode | undefined;
  readonly children: Set<TreeNode>;
  /** What its quads take on the GPU. */
  bytes: number;
  /** Its quads are yet to be made, or out of date. */
  isStale: boolean;
}

/** Octrees over the sections that have quads. */
export class NodeTree {
  readonly #levels = Array.from({ length: TOP_LEVEL + 1 }, () => new Grid<TreeNode>());

  get roots(): Iterable<TreeNode> {
    return this.#levels[TOP_LEVEL];
  }

  section({ x, y, z }: Place): TreeNode | undefined {
    return this.#levels[0].get(x, y, z);
  }

  /** Finds or makes a node, and those above it. */
  add({ x, y, z }: Place, level = 0): TreeNode {
    const known = this.#levels[level].get(x, y, z);
    if (known) return known;
    const parent = level < TOP_LEVEL ? this.add({ x: x >> 1, y: y >> 1, z: z >> 1 }, level + 1) : undefined;
    const key = level > 0 ? `${sectionKey({ x, y, z })}/${level}` : sectionKey({ x, y, z });
    const node = { x, y, z, level, key, parent, children: new Set<TreeNode>(), bytes: 0, isStale: level > 0 };
    this.#levels[level].set(x, y, z, node);
    parent?.children.add(node);
    return node;
  }

  /** Removes a node, and those above it that it leaves empty. Returns them all. */
  remove(node: TreeNode): TreeNode[] {
    this.#levels[node.level].delete(node.x, node.y, node.z);
    node.parent?.children.delete(node);
    return node.parent?.children.size === 0 ? [node, ...this.remove(node.parent)] : [node];
  }

  /** The coarse nodes that hold a section or border on it. */
  coarseAround({ x, y, z }: Place): Set<TreeNode> {
    const found = new Set<TreeNode>();
    for (let level = 1; level <= TOP_LEVEL; level++) {
      for (const step of CORNERS) {
        const node = this.#levels[level].get((x + step.x) >> level, (y + step.y) >> level, (z + step.z) >> level);
        if (node) found.add(node);
      }
    }
    return found;
  }
}

const CORNERS = AROUND.filter(({ x, y, z }) => x * y * z !== 0);

export function sectionKey({ x, y, z }: Place): string {
  return `${x},${y},${z}`;
}

export function sectionsUnder(node: TreeNode): TreeNode[] {
  return node.level === 0 ? [node] : [...node.children].flatMap(sectionsUnder);
}

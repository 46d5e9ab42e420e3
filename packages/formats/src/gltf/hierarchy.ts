import { badGltf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import type { Gltf } from './schema/parse-gltf.ts';

export interface Hierarchy {
  /** Of the scene to draw, and then of the bare nodes. */
  readonly roots: readonly number[];
  /** The scene's roots and every node under them. */
  readonly drawn: ReadonlySet<number>;
  /** Joints of drawn skins that the scene leaves out, and their ancestors. Only their transforms count. */
  readonly bare: ReadonlySet<number>;
}

/** Checks that the nodes form trees of a bearable depth. Without a scene, every tree is drawn. */
export function readHierarchy({ nodes, scenes, skins, scene = 0 }: Gltf, warnings: Set<string>): Hierarchy {
  const parents = new Map<number, number>();
  let adopted: string | undefined;
  nodes.forEach(({ children }, parent) => {
    for (const child of children) {
      const other = parents.get(child);
      if (other !== undefined) adopted ??= `nodes[${child}] is a child of both nodes[${other}] and nodes[${parent}]`;
      parents.set(child, parent);
    }
  });
  const ordered = parentsFirst(nodes);
  if (adopted) throw badGltf(adopted);
  if (scenes.length > 1) warnings.add(`Of the file's ${scenes.length} scenes, only scene ${scene} is drawn.`);

  // Some exporters list every node in the scene, not only its roots.
  const roots = new Set(scenes[scene]?.nodes ?? nodes.keys());
  const drawn = new Set(roots);
  for (const node of ordered) {
    if (!drawn.has(parents.get(node) ?? -1)) continue;
    drawn.add(node);
    roots.delete(node);
  }

  const bare = new Set<number>();
  for (const skin of new Set([...drawn].flatMap((node) => nodes[node].skin ?? []))) {
    for (const joint of skins[skin].joints) if (!drawn.has(joint)) bare.add(joint);
  }
  for (const node of bare) {
    const parent = parents.get(node);
    if (parent === undefined) roots.add(node);
    else bare.add(parent);
  }
  return { roots: [...roots], drawn, bare };
}

/** Takes away the parentless nodes level by level. What is then left is in a cycle, or under one. */
function parentsFirst(nodes: Gltf['nodes']): number[] {
  const parentsLeft = new Uint32Array(nodes.length);
  for (const { children } of nodes) for (const child of children) parentsLeft[child]++;
  const levels: number[][] = [];
  let level = [...nodes.keys()].filter((node) => parentsLeft[node] === 0);
  while (level.length > 0) {
    levels.push(level);
    level = level.flatMap((node) => nodes[node].children.filter((child) => --parentsLeft[child] === 0));
  }
  const stuck = parentsLeft.findIndex((count) => count > 0);
  if (stuck >= 0)
    throw badGltf(`The nodes form a cycle: nodes[${climbToCycle(nodes, parentsLeft, stuck)}] is its own ancestor`);
  checkLimit('depth', levels.length);
  return levels.flat();
}

function climbToCycle(nodes: Gltf['nodes'], parentsLeft: Uint32Array, start: number): number {
  const parents = new Uint32Array(nodes.length);
  nodes.forEach(({ children }, parent) => {
    if (parentsLeft[parent] > 0) for (const child of children) parents[child] = parent;
  });
  const seen = new Set<number>();
  let node = start;
  for (; !seen.has(node); node = parents[node]) seen.add(node);
  return node;
}

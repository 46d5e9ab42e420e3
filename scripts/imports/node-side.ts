import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { layerOf, SCOPE } from './layers.ts';
import { isSource, type Package, type Targets } from './workspace.ts';

/** The keys of `exports` and `imports` that only Node follows. */
const NODE_KEYS = ['./node', 'node'];

export function needsNode(specifier: string): boolean {
  const [scope, name, entry] = specifier.split('/');
  if (`${scope}/` === SCOPE) return entry === 'node' || layerOf(SCOPE + name)?.node === 'anywhere';
  return specifier.startsWith('node:') || isBuiltin(specifier);
}

/** The paths or package names that `targets` offers to Node alone, or to everything else. */
export function targetsFor(side: 'node' | 'portable', targets: Targets | undefined, forNode = false): string[] {
  if (typeof targets === 'string') return forNode === (side === 'node') ? [targets] : [];
  return Object.entries(targets ?? {}).flatMap(([key, inner]) =>
    targetsFor(side, inner, forNode || NODE_KEYS.includes(key)),
  );
}

/** The source files that a package's Node entries reach and that nothing else does, however indirectly. */
export function nodeOnlyFiles(owner: Package): Set<string> {
  const { exports, imports } = owner.manifest;
  const entries = (side: 'node' | 'portable'): string[] =>
    [...targetsFor(side, exports), ...targetsFor(side, imports)].map((target) => sourceOf(owner, target));
  const behindNode = reachable(owner, entries('node'));
  const others = [...owner.files.keys()].filter((path) => isSource(owner, path) && !behindNode.has(path));
  const portable = reachable(owner, [...entries('portable'), ...others]);
  return new Set([...behindNode].filter((path) => !portable.has(path)));
}

function reachable({ files }: Package, starts: readonly string[]): Set<string> {
  const reached = new Set(starts);
  // A Set's iterator also visits what is added on the way.
  for (const path of reached) {
    for (const { specifier } of files.get(path) ?? []) {
      if (specifier?.startsWith('.')) reached.add(posix.join(posix.dirname(path), specifier).replace(/\.js$/, '.ts'));
    }
  }
  return reached;
}

/** The file that a target such as `./dist/node.js` is compiled from. */
function sourceOf({ folder }: Package, target: string): string {
  return posix.join(folder, target.replace(/^\.\/dist\//, 'src/').replace(/\.(js|d\.ts)$/, '.ts'));
}

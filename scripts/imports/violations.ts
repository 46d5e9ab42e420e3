import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { layerOf, packagesBelow, SCOPE } from './layers.ts';
import { needsNode, nodeOnlyFiles, targetsFor } from './node-side.ts';
import { isSource, type Manifest, ownerOf, type Package } from './workspace.ts';

/** One line for each thing in a package that breaks a rule, beginning with its place. */
export function findViolations(owner: Package, packages: readonly Package[]): string[] {
  const violations = manifestProblems(owner).map((problem) => `${owner.folder}/package.json: ${problem}`);
  const nodeOnly = nodeOnlyFiles(owner);

  function problemWith(path: string, specifier: string, onNode: boolean): string | undefined {
    if (specifier.startsWith('.')) {
      const target = posix.join(posix.dirname(path), specifier);
      if (ownerOf(target, packages) === owner) return undefined;
      return `"${specifier}" leaves ${owner.manifest.name}. Import the other package by its name.`;
    }
    if (specifier.startsWith('#')) {
      const targets = owner.manifest.imports?.[specifier];
      if (!targets) return `"${specifier}" is not among the "imports" of package.json.`;
      return (['node', 'portable'] as const)
        .flatMap((side) => targetsFor(side, targets).map((target) => ({ target, forNode: onNode || side === 'node' })))
        .map(({ target, forNode }) => (target.startsWith('.') ? undefined : problemWith(path, target, forNode)))
        .find(Boolean);
    }
    // Tests and build scripts run in Node, may use any package, and share the root's tools.
    if (!isSource(owner, path)) return undeclared(specifier, [owner, packages[0]].flatMap(allDependencies), owner);
    return (
      wrongDirection(owner.manifest, packageNameOf(specifier)) ??
      misplacedNode(owner.manifest, specifier, onNode) ??
      undeclared(specifier, owner.manifest.private ? allDependencies(owner) : runtimeDependencies(owner), owner)
    );
  }

  for (const [path, imports] of owner.files) {
    const published = isSource(owner, path) && !owner.manifest.private;
    for (const { specifier, line } of imports) {
      const problem =
        specifier === undefined
          ? published && 'A computed import cannot be checked or bundled. Name the module in a plain string.'
          : problemWith(path, specifier, nodeOnly.has(path));
      if (problem) violations.push(`${path}:${line}: ${problem}`);
    }
  }
  return violations;
}

function manifestProblems(owner: Package): string[] {
  const { folder, manifest } = owner;
  if (folder === '.') return [];
  if (!layerOf(manifest.name)) return [`${manifest.name} has no layer. Give it one in scripts/imports/layers.ts.`];
  return runtimeDependencies(owner).flatMap((name) => wrongDirection(manifest, name) ?? []);
}

function wrongDirection({ name }: Manifest, imported: string): string | undefined {
  const below = packagesBelow(name);
  // The root package carries all the others.
  const isOurs = imported.startsWith(SCOPE) || imported === 'ashlar';
  if (!isOurs || below.includes(imported)) return undefined;
  return `${name} may not import ${imported}. Of the workspace it may import ${below.join(', ') || 'nothing'}.`;
}

function misplacedNode({ name }: Manifest, specifier: string, onNode: boolean): string | undefined {
  const allowed = layerOf(name)?.node;
  if (!needsNode(specifier) || allowed === 'anywhere' || (allowed === 'entry' && onNode)) return undefined;
  return allowed === 'entry'
    ? `"${specifier}" needs Node. Keep it in a file that only the "./node" export or a "node" condition reaches.`
    : `"${specifier}" needs Node, and ${name} must run in a browser.`;
}

function undeclared(specifier: string, declared: readonly string[], { folder, manifest }: Package): string | undefined {
  const name = packageNameOf(specifier);
  if (specifier.startsWith('node:') || isBuiltin(specifier) || [manifest.name, ...declared].includes(name)) return;
  return `"${name}" is not declared. Add it to the dependencies in ${posix.join(folder, 'package.json')}.`;
}

function runtimeDependencies({ manifest }: Package): string[] {
  return Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.optionalDependencies });
}

function allDependencies(owner: Package): string[] {
  return [...runtimeDependencies(owner), ...Object.keys(owner.manifest.devDependencies ?? {})];
}

function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/') || specifier;
}

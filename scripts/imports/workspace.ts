import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { type Import, parseImports } from './parse.ts';

/** A value of `exports` or `imports`: a path, or a choice between them by subpath or condition. */
export type Targets = string | null | { readonly [key: string]: Targets };

export interface Manifest {
  readonly name: string;
  readonly private?: boolean;
  readonly exports?: Targets;
  readonly imports?: Readonly<Record<string, Targets>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

/** Every path is relative to the workspace's root, with forward slashes. */
export interface Package {
  /** `'.'` for the root, which owns what no other package does. */
  readonly folder: string;
  readonly manifest: Manifest;
  readonly files: Map<string, Import[]>;
}

/** The root comes first. */
export function readWorkspace(root: string): Package[] {
  const find = (pattern: string): string[] =>
    globSync(pattern, { cwd: root, ignore: ['**/node_modules', '**/dist'] }).sort();
  const read = (path: string): string => readFileSync(join(root, path), 'utf8');

  // A package.json among tests is a fixture.
  const manifests = ['package.json', ...find('*/**/package.json').filter((path) => !path.includes('/test/'))];
  const packages = manifests.map(
    (path): Package => ({ folder: posix.dirname(path), manifest: JSON.parse(read(path)), files: new Map() }),
  );
  for (const path of find('**/*.{ts,mts,js,mjs}'))
    ownerOf(path, packages)?.files.set(path, parseImports(path, read(path)));
  return packages;
}

/** Undefined for a path outside the workspace. */
export function ownerOf(path: string, packages: readonly Package[]): Package | undefined {
  if (path.startsWith('../')) return undefined;
  return packages.find(({ folder }) => `${path}/`.startsWith(`${folder}/`)) ?? packages[0];
}

/** What the package ships, as opposed to its tests, its build and its settings. */
export function isSource({ folder }: Package, path: string): boolean {
  return path.startsWith(`${folder}/src/`);
}

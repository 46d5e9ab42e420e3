import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('../..', import.meta.url));

export interface Manifest {
  readonly name: string;
  readonly files: readonly string[];
  readonly exports?: Readonly<Record<string, unknown>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export interface Package {
  /** Absolute. */
  readonly folder: string;
  readonly manifest: Manifest;
}

/** Something that users import. */
export interface Entry {
  readonly owner: Package;
  /** Such as `formats/node`: it is imported as `@ashlar/formats/node` and as `ashlar/formats/node`. */
  readonly name: string;
  /** The absolute path of its declarations. */
  readonly types: string;
}

export function readPackage(path: string): Package {
  const folder = join(ROOT, path);
  return { folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
}

/** Those with an API of their own. */
export function libraries(): Package[] {
  return readdirSync(join(ROOT, 'packages'))
    .map((name) => `packages/${name}`)
    .filter((path) => existsSync(join(ROOT, path, 'package.json')))
    .map(readPackage);
}

/** Those that get a tarball. The shaders have no API for users, but the libraries share them. */
export function published(): Package[] {
  return [...libraries(), readPackage('wgsl')];
}

export function entries(): Entry[] {
  return libraries().flatMap((owner) =>
    Object.entries(owner.manifest.exports ?? {})
      .filter(([subpath]) => subpath !== './internal')
      .map(([subpath, target]) => ({
        owner,
        name: `${owner.manifest.name.replace('@ashlar/', '')}${subpath.slice(1)}`,
        types: join(owner.folder, String(target).replace(/\.js$/, '.d.ts')),
      })),
  );
}

/** What the root package must depend on, as it carries the others. The viewer is a bundle, and needs nothing. */
export function rootDependencies(): Record<string, string> {
  const all = [...published(), readPackage('apps/cli')].flatMap(({ manifest }) =>
    Object.entries(manifest.dependencies ?? {}),
  );
  return Object.fromEntries(all.filter(([name]) => !name.startsWith('@ashlar/')).sort());
}

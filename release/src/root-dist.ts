// Writes dist/ of the root package: the command, a module for each entry, and under dist/node_modules the packages that
// those import. In the checkout they are links. A tarball cannot hold links, so with --copy they are copies.

import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { entries, type Package, published, ROOT, readPackage, rootDependencies } from './packages.ts';

const DIST = join(ROOT, 'dist');

function write(path: string, text: string, mode?: number): void {
  mkdirSync(dirname(join(DIST, path)), { recursive: true });
  writeFileSync(join(DIST, path), text, { mode });
}

function carry({ folder, manifest }: Package, copies: boolean): void {
  const home = join(DIST, 'node_modules', manifest.name);
  mkdirSync(dirname(home), { recursive: true });
  if (!copies) {
    symlinkSync(folder, home, 'junction');
    return;
  }
  for (const path of ['package.json', ...manifest.files.filter((pattern) => !pattern.startsWith('!'))]) {
    cpSync(join(folder, path), join(home, path), { recursive: true, filter: (file) => !file.endsWith('.tsbuildinfo') });
  }
}

rmSync(DIST, { recursive: true, force: true });
for (const owner of [...published(), readPackage('apps/cli'), readPackage('apps/viewer')]) {
  carry(owner, process.argv.includes('--copy'));
}
for (const { name } of entries()) {
  for (const extension of ['js', 'd.ts']) write(`entries/${name}.${extension}`, `export * from '@ashlar/${name}';\n`);
}
write('ashlar.js', "#!/usr/bin/env node\nimport '@ashlar/cli';\n", 0o755);

// npm reads a repository's dependencies before it builds anything, so these cannot be filled in here.
const declared = readPackage('.').manifest.dependencies ?? {};
for (const [name, range] of Object.entries(rootDependencies())) {
  if (declared[name] !== range) console.warn(`The root package.json needs "${name}": "${range}" in its dependencies.`);
}

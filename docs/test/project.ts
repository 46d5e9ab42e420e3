import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpusPath } from '@ashlar/testing';
import { glob } from 'tinyglobby';
import type { Example } from './markdown.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** What an example gets as `model.glb`: small, textured, and with nothing in it that is not drawn. */
export const MODEL = corpusPath('gltf', 'TextureCoordinateTest.glb');

export const needsModel = ({ code }: Example) => code.includes('model.glb');

/** What a user's own project would have: strict, and none of the workspace's rules of style. */
const COMPILER_OPTIONS = {
  target: 'es2023',
  module: 'nodenext',
  lib: ['es2023', 'dom', 'dom.iterable'],
  types: ['@webgpu/types', 'node'],
  strict: true,
  skipLibCheck: true,
  moduleDetection: 'force',
  verbatimModuleSyntax: true,
  rewriteRelativeImportExtensions: true,
  inlineSourceMap: true,
};

/** Runs Node, and gives all that it printed if it fails. */
export function runNode(args: string[], cwd: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, timeout: 100_000 }, (error, stdout, stderr) => {
      const ending = error?.killed ? 'It did not end by itself.' : `Status ${error?.signal ?? error?.code}.`;
      resolve(error ? `${stdout}${stderr}${ending}` : undefined);
    });
  });
}

/** A scratch project with the packages installed and a folder for each example, compiled in one run of tsc. */
export async function createProject(examples: Example[]) {
  const folder = await mkdtemp(join(import.meta.dirname, '.scratch-'));
  const nameOf = (example: Example) => `example-${examples.indexOf(example)}`;

  await mkdir(join(folder, 'node_modules/@ashlar'), { recursive: true });
  await symlink(ROOT, join(folder, 'node_modules/ashlar'), 'junction');
  for (const path of await glob(['packages/*', 'wgsl'], {
    cwd: ROOT,
    onlyDirectories: true,
    expandDirectories: false,
  })) {
    await symlink(join(ROOT, path), join(folder, 'node_modules/@ashlar', basename(path)), 'junction');
  }
  await writeFile(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
  await writeFile(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  for (const file of ['node-preload.ts', 'watch-devices.ts']) {
    await writeFile(join(folder, file), await readFile(join(import.meta.dirname, file)));
  }
  for (const example of examples) {
    const home = join(folder, nameOf(example));
    await mkdir(home);
    // Padded, so that a line's number in an error is its number in the page.
    await writeFile(join(home, 'example.ts'), '\n'.repeat(example.line) + example.code);
    if (MODEL && needsModel(example)) await writeFile(join(home, 'model.glb'), await readFile(MODEL));
  }

  const output = await runNode([join(ROOT, 'node_modules/typescript/bin/tsc'), '--pretty', 'false'], folder);
  const diagnostics = output?.replace(/Status [12]\.$/, '').split(/\n(?=\S)/) ?? [];
  return {
    folderOf: (example: Example) => join(folder, nameOf(example)),
    typeErrorsOf: (example: Example) =>
      diagnostics
        .filter((text) => text.startsWith(`${nameOf(example)}/`))
        .map((text) => text.replace(/^[^(]+/, example.page)),
    otherErrors: diagnostics.filter((text) => !text.startsWith('example-')),
    remove: () => rm(folder, { recursive: true }),
  };
}

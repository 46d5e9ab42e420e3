import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../src/packages.ts';

/** A shell of the user's own: no trace of `npm test`, and none of the checkout's tools on its path. */
export const env = Object.fromEntries(
  Object.entries(process.env)
    .filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command)|npm_config_(local_prefix|user_agent)|NODE_(ENV|PATH)|INIT_CWD|VITEST)/.test(
          name,
        ),
    )
    .map(([name, value]) => [name, name === 'PATH' ? value.replaceAll(/[^:]*node_modules\/\.bin:/g, '') : value]),
);
Object.assign(env, { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' });

/** Gives the standard output, and fails with all of the output. */
export async function run(cwd, command, args, more = {}) {
  const options = { cwd, env: { ...env, ...more }, maxBuffer: 1 << 26 };
  const { stdout } = await promisify(execFile)(command, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

export async function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content.constructor === Object ? JSON.stringify(content) : content);
  }
}

/** A repository with the checkout's files as they are now, committed or not, and nothing installed or built. */
export async function createRepository(folder) {
  const listed = await run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of listed.split('\0').filter((path) => path && existsSync(join(ROOT, path)))) {
    await cp(join(ROOT, path), join(folder, path));
  }
  await run(folder, 'git', ['init']);
  await run(folder, 'git', ['add', '--all']);
  await run(folder, 'git', [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '--no-gpg-sign',
    '-m',
    'All',
  ]);
}

export async function npmInstall(folder, specifiers) {
  await writeFiles(folder, { 'package.json': { type: 'module' } });
  await run(folder, 'npm', ['install', ...specifiers]);
}

/** Type-checks the .ts files under a folder as a user would, and the declarations that they reach too. */
export async function typeCheck(folder) {
  const compilerOptions = { module: 'nodenext', target: 'es2023', strict: true, noEmit: true };
  const nodeTypes = { types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] };
  await writeFiles(folder, { 'tsconfig.json': { compilerOptions: { ...compilerOptions, ...nodeTypes } } });
  await run(folder, process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')]);
}

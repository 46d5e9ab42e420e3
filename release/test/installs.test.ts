// What strangers get: everything here is packed from a fresh clone, and installed outside the checkout.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { launchChromium } from '@ashlar/testing';
import { decode } from 'fast-png';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { entries, published, readPackage } from '../src/packages.ts';
import { createRepository, env, npmInstall, run, typeCheck, writeFiles } from './strangers.ts';
import { runApp, writeApp } from './vite-app.ts';

/** With npm's cache empty, most of it is downloading. */
const INSTALL_MS = 900_000;

const top = realpathSync(mkdtempSync(join(tmpdir(), 'ashlar-installs-')));
const at = (...parts) => join(top, ...parts);
const root = readPackage('.').manifest;
const manifests = published().map(({ manifest }) => manifest);
const tarballOf = ({ name, version }) =>
  at('clone/tarballs', `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
const fixture = (path) => join(import.meta.dirname, path);
const forBrowsers = entries().filter(({ name }) => !/^headless$|\/node$/.test(name));
const importsOf = (specifiers) =>
  specifiers.map((name, index) => `export * as entry${index} from '${name}';`).join('\n');

/** A project for each package, which depends on it alone. Nothing is hoisted, so only what is declared is found. */
async function installEachAlone() {
  const overrides = Object.fromEntries(manifests.map((manifest) => [manifest.name, `file:${tarballOf(manifest)}`]));
  await writeFiles(at('alone'), { 'pnpm-workspace.yaml': { packages: ['@ashlar/*'], overrides, hoist: false } });
  for (const { name } of manifests) {
    await writeFiles(at('alone', name), { 'package.json': { type: 'module', dependencies: { [name]: '*' } } });
  }
  await run(at('alone'), 'npx', ['-y', /pnpm@\S+/.exec(root.scripts.pnpm)[0], 'install', '--ignore-scripts']);
}

beforeAll(async () => {
  await createRepository(at('repository'));
  await run(top, 'git', ['clone', 'repository', 'clone']);
  const fromTarballs = async () => {
    await run(at('clone'), 'npm', ['run', 'tarballs']);
    await npmInstall(at('a tarball'), [tarballOf(root)]);
    await npmInstall(at('web'), manifests.filter(({ name }) => name !== '@ashlar/headless').map(tarballOf));
    await installEachAlone();
  };
  const outcomes = await Promise.allSettled([
    npmInstall(at('git'), [`git+${pathToFileURL(at('repository'))}`]),
    fromTarballs(),
  ]);
  for (const { reason } of outcomes) if (reason) throw reason;
}, INSTALL_MS);
afterAll(() => rmSync(top, { recursive: true, force: true }));

describe.for(['git', 'a tarball'])('ashlar, from %s,', (way) => {
  const bin = at(way, 'node_modules/.bin/ashlar');
  const bare = {
    NODE_OPTIONS: `--import=${pathToFileURL(fixture('no-browser.js'))}`,
    CHROME_PATH: '',
    XDG_CACHE_HOME: at('cache'),
  };
  const ashlar = (...args) => run(at(way), bin, args, bare);

  async function firstLineOf(...args) {
    const child = spawn(bin, args, { cwd: at(way), env: { ...env, ...bare }, stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => void child.kill());
    return String((await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]))[0]);
  }

  test('bakes a model and draws it, with no browser', async () => {
    await ashlar('bake', fixture('app/square.glb'), '-o', 'square.ashlar');
    await ashlar(
      'render',
      'square.ashlar',
      '-o',
      'out.png',
      '--size=37x22',
      '--view=albedo',
      '--eye=0.5,0.5,1',
      '--target=0.5,0.5,0',
    );
    const { data } = decode(readFileSync(at(way, 'out.png')));
    // The middle of the JPEG's ramps, to within its loss.
    const middle = [...data.subarray(4 * (11 * 37 + 18)).subarray(0, 3)];
    expect(middle).toEqual([92, 85, 164].map((value) => expect.closeTo(value, -1.3)));
  });

  test('counts, meshes and serves blocks, and serves the viewer', async () => {
    const dot = fixture('app/dot.vox');
    expect(JSON.parse(await ashlar('info', dot, '--json'))).toMatchObject({ blocks: 1 });
    const { viewer } = JSON.parse(await firstLineOf('serve', dot, '--port=0', '--json'));
    for (const url of [viewer, /http:\S+/.exec(await firstLineOf('view', dot, '--port=0'))[0]]) {
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
      expect((await fetch(new URL(script, url))).status).toBe(200);
    }
  });

  test('has every entry, with its types and its workers', async () => {
    const use = `import { sphereGeometry } from 'ashlar/renderer';
      // @ts-expect-error
      () => sphereGeometry({ radius: 'large' });
      console.log(await sphereGeometry({ segments: 64 }).buildHierarchy());`;
    const code = `${importsOf(entries().map(({ name }) => `ashlar/${name}`))}\n${use}`;
    await writeFiles(at(way), { 'use.ts': code, 'use.js': code });
    await typeCheck(at(way));
    expect(await run(at(way), process.execPath, ['use.js'])).toBe('true\n');
  });
});

test.for([root, ...manifests])(
  '$name has a README and a licence, and passes publint and Are the Types Wrong',
  async (manifest) => {
    const bytes = new Uint8Array(readFileSync(tarballOf(manifest)));
    expect((await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages).toEqual([]);
    const unpacked = createPackageFromTarballData(bytes);
    for (const file of ['README.md', 'LICENSE'])
      expect(unpacked.listFiles()).toContain(`/node_modules/${manifest.name}/${file}`);
    expect(unpacked.readFile(`/node_modules/${manifest.name}/README.md`)).toContain('```ts');

    const entrypoints = manifest === root ? entries().map(({ name }) => `./${name}`) : undefined;
    const { types, problems } = await checkPackage(unpacked, { entrypoints });
    expect(types).toEqual({ kind: 'included' });
    // Its profile for packages that are ES modules only.
    expect(
      problems.filter(
        ({ resolutionKind, resolutionOption }) => !/^node(10|16-cjs)$/.test(resolutionKind ?? resolutionOption),
      ),
    ).toEqual([]);
  },
);

describe('installed alone,', () => {
  const specifiersOf = ({ name, exports }) => Object.keys(exports).map((subpath) => name + subpath.slice(1));

  test.for(manifests)('$name imports, with no side effect', async (manifest) => {
    const args = [
      '--input-type=module',
      '--eval',
      readFileSync(fixture('side-effects.js'), 'utf8'),
      ...specifiersOf(manifest),
    ];
    const printed = await run(at('alone', manifest.name), process.execPath, args);
    expect(JSON.parse(printed)).toEqual({ globals: [], resources: [], changedProcess: false });
  });

  test('their types need nothing that they do not declare', async () => {
    for (const manifest of manifests)
      await writeFiles(at('alone', manifest.name), { 'use.ts': importsOf(specifiersOf(manifest)) });
    await expect(typeCheck(at('alone'))).resolves.toBeUndefined();
  });
});

test('only @ashlar/headless brings Dawn and Chromium', () => {
  const heavyIn = (project) =>
    ['webgpu', '@sparticuz/chromium'].filter((name) => existsSync(at(project, 'node_modules', name)));
  expect([heavyIn('web'), heavyIn('a tarball').length]).toEqual([[], 2]);
});

describe('a Vite app with no configuration', async () => {
  const browser = await launchChromium();
  afterAll(() => browser.close());

  test.for([
    ['web', '@ashlar/', 'dev'],
    ['web', '@ashlar/', 'built'],
    ['a tarball', 'ashlar/', 'dev'],
    ['a tarball', 'ashlar/', 'built'],
  ])('%s: imports %s, and runs workers and WebAssembly when %s', async ([project, prefix, mode]) => {
    await writeApp(at(project), prefix, forBrowsers);
    const { results, workers, problems } = await runApp(browser, at(project), mode);
    expect(problems).toEqual([]);
    expect(results).toEqual([{ hasTangents: true, widths: [37, 37, 1] }, 64 * 6, true, [1, 2, 3, 255]]);
    expect(new Set(workers).size).toBe(2);
    if (mode === 'dev') expect(readdirSync(at(project, 'node_modules/.vite/deps')).join()).toContain('ashlar_renderer');
  });
});
